#include <iostream>
#include <map>

#include <fmt/format.h>

#include "analysis/results/staged_file.hpp"
#include "sim/cli/commands.hpp"
#include "sim/cli/run_report.hpp"
#include "sim/input/bytes.hpp"
#include "sim/support/installation.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

namespace fs = std::filesystem;

std::map<std::string, fs::path> installed_examples() {
  std::map<std::string, fs::path> examples;
  for (const auto& entry :
       fs::recursive_directory_iterator(installed("share/chromasim/scenarios"))) {
    if (entry.path().extension() == ".yaml") {
      examples.emplace(entry.path().stem(), entry.path());
    }
  }
  return examples;
}

/// What each new file is to hold: the example, and the files beside it that it names.
std::map<fs::path, std::string> files_of(const fs::path& example, const fs::path& output) {
  const std::string text = read_bytes(example);
  std::map<fs::path, std::string> files{{output, text}};
  for (const auto& entry : fs::directory_iterator(example.parent_path())) {
    const fs::path name = entry.path().filename();
    if (entry.is_regular_file() && name.extension() != ".yaml" &&
        text.find(name.string()) != std::string::npos) {
      const fs::path target = output.parent_path() / name;
      const std::string content = read_bytes(entry.path());
      if (!is_regular_file(target) || read_bytes(target) != content) {
        files.emplace(target, content);
      }
    }
  }
  return files;
}

}  // namespace

void init_command(const InitOptions& options) {
  const auto examples = installed_examples();
  std::vector<std::string> names;
  for (const auto& [name, path] : examples) {
    names.push_back(name);
    if (options.list) {
      const std::string text = read_bytes(path);
      std::cout << fmt::format("{:<20}{}\n", name, text.substr(1, text.find_first_of("?\n")));
    }
  }
  if (options.list) {
    return;
  }
  const fs::path& example = examples.at(names[position_of(options.example, names, Place("init"))]);
  const fs::path output = options.output.empty() ? example.filename() : fs::path(options.output);
  const auto files = files_of(example, output);
  for (const auto& [path, content] : files) {
    StagedFile::check(path, options.force);
  }
  for (const auto& [path, content] : files) {
    write_file(path, content, options.force);
    std::cout << "Wrote " << printable(path.string()) << '\n';
  }
  std::cout << fmt::format("Next: {} run {}\n", own_command(), shell_word(output.string()));
  // An example that is meant for planning has that command in a comment.
  const std::string& text = files.at(output);
  const std::string comment = "#   chromasim plan " + example.filename().string();
  if (const std::size_t found = text.find(comment); found != std::string::npos) {
    const std::size_t rest = found + comment.size();
    std::cout << fmt::format("  or: {} plan {}{}\n", own_command(), shell_word(output.string()),
                             text.substr(rest, text.find('\n', rest) - rest));
  }
}

}  // namespace chromasim
