#include "sim/cli/run_report.hpp"

#include <cstdlib>
#include <sstream>

#include <fmt/format.h>

#include "sim/cli/loading.hpp"
#include "sim/output/briefing.hpp"
#include "sim/output/statistics.hpp"
#include "sim/output/typesetting.hpp"
#include "sim/output/verdict.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

void print_next_steps(const std::string& output, const Layout& layout) {
  const auto command = [&](const char* name) {
    return fmt::format("{} {} {}", own_command(), name, shell_word(output));
  };
  std::vector<std::pair<std::string, std::string>> steps{{"Draw it:", command("plot")}};
  if (layout.colorers.size() > 1) {
    steps.emplace_back("Compare:",
                       command("summary") + " --versus " + shell_word(layout.colorers.front()));
  }
  steps.emplace_back("Watch it:", command("animate"));
  for (const auto& [purpose, typed] : steps) {
    std::cout << fmt::format("  {:<10} {}\n", purpose, typed);
  }
}

}  // namespace

void print_run_report(const std::string& output, const Catalog& catalog, const std::string& news,
                      const std::vector<std::string>& said) {
  constexpr std::size_t most_rows = 10'000;
  ResultsReader results(output);
  const Layout& layout = results.layout();
  std::ostringstream report;  // it waits until the progress bar is gone
  std::vector<std::string> warnings;
  print_briefing(layout, catalog, report);
  report << '\n';
  if (layout.points.size() * layout.colorers.size() <= most_rows) {
    warnings = with_progress("summarizing", [&] {
      const Summary summary = summarize(results);
      std::vector<std::string> doubts = write_summary(layout, summary, {}, report);
      if (const std::string best = verdict(results, summary); !best.empty()) {
        report << '\n';
        print_wrapped("", best, report);
      }
      return doubts;
    });
  } else {
    report << fmt::format("The summary is long; `{} summary` prints it.\n", own_command());
  }
  std::cout << report.view() << std::flush;
  std::erase_if(warnings,
                [&](const std::string& line) { return std::ranges::count(said, line) > 0; });
  print_each("warning", warnings);
  std::cout << '\n' << news << '\n';
  print_next_steps(output, layout);
}

std::string own_command() {
  const char* const given = std::getenv("CHROMASIM_COMMAND");
  return given != nullptr ? shell_word(given) : "chromasim";
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("+-_./").find(static_cast<char>(letter)) != std::string::npos;
  };
  if (std::ranges::all_of(text, is_plain)) {
    return text;
  }
  std::string quoted = "'";
  for (const char letter : printable(text)) {
    quoted += letter == '\'' ? std::string(R"('\'')") : std::string(1, letter);
  }
  return quoted + '\'';
}

}  // namespace chromasim
