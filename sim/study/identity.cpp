#include "sim/study/identity.hpp"

#include <map>

#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/input/text.hpp"
#include "sim/scenario/yaml.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

std::string contrast(const std::string& what, const std::string& there, const std::string& here) {
  return fmt::format("{} is {} there and {} here", printable(what), there, here);
}

/// Every scalar under its dotted key. A list's items go by position, and so do the keys of `sweep`,
/// whose order matters.
void list_scalars(const Node& node, const std::string& key, std::vector<Settings::Entry>& scalars) {
  if (node.is(Node::Kind::scalar)) {
    scalars.emplace_back(key, in_quotes(node.text));
  }
  for (std::size_t i = 0; i < node.children.size(); ++i) {
    const Node& child = node.children[i];
    const std::string step = node.is(Node::Kind::list) ? std::to_string(i) : child.key;
    if (key == "sweep") {
      scalars.emplace_back(fmt::format("key {} of sweep", i + 1), in_quotes(child.key));
    }
    list_scalars(child, key.empty() ? step : fmt::format("{}.{}", key, step), scalars);
  }
}

/// The first key that has another value in `here`, or is in only one of the two.
std::optional<std::string> first_contrast(const std::vector<Settings::Entry>& there,
                                          const std::vector<Settings::Entry>& here) {
  std::map<std::string, Value> unmatched(here.begin(), here.end());
  for (const auto& [key, value] : there) {
    const auto match = unmatched.extract(key);
    if (match.empty() || match.mapped() != value) {
      return contrast(key, to_text(value), match.empty() ? "absent" : to_text(match.mapped()));
    }
  }
  if (unmatched.empty()) {
    return std::nullopt;
  }
  return contrast(unmatched.begin()->first, "absent", to_text(unmatched.begin()->second));
}

void list_files(const std::string& checksums, const char* kind,
                std::vector<Settings::Entry>& facts) {
  for (Lines lines(checksums, {}); lines.next();) {
    std::string_view name = lines.line();
    const std::string_view sum = take_word(name).substr(0, 16);
    facts.emplace_back(fmt::format("the checksum of {} {}", kind, in_quotes(trimmed(name))),
                       std::string(sum));
  }
}

std::vector<Settings::Entry> identity_of(const Layout& layout) {
  std::vector<Settings::Entry> facts{{"Chromasim's version", printable(layout.program_version)},
                                     {"the SAT solver", printable(layout.solver_version)}};
  list_scalars(parse_yaml(layout.scenario, Place("the stored scenario")), "", facts);
  list_files(layout.checksums, "the input file", facts);
  list_files(layout.plugin_checksums, "the plug-in", facts);
  return facts;
}

}  // namespace

std::optional<std::string> study_difference(const Layout& there, const Layout& here) {
  const auto as_written = [](const Layout& layout) {
    return std::tie(layout.program_version, layout.solver_version, layout.scenario,
                    layout.checksums, layout.plugin_checksums);
  };
  if (as_written(there) == as_written(here)) {
    return std::nullopt;
  }
  return first_contrast(identity_of(there), identity_of(here));
}

std::optional<std::string> part_difference(const Layout& there, const Layout& here) {
  std::vector<Settings::Entry> stored;
  std::vector<Settings::Entry> wanted;
  list_files(there.part_checksums, "the code and data of", stored);
  list_files(here.part_checksums, "the code and data of", wanted);
  return first_contrast(stored, wanted);
}

std::string shard_name(Shard shard) {
  return fmt::format("{}/{}", shard.index, shard.count);
}

}  // namespace chromasim
