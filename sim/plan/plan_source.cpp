#include "sim/plan/plan_source.hpp"

#include <fmt/ranges.h>

#include "sim/input/bytes.hpp"
#include "sim/input/graphs/cost259.hpp"
#include "sim/input/scans/scan_folder.hpp"
#include "sim/scenario/set_option.hpp"
#include "sim/support/json.hpp"

namespace chromasim {
namespace {

/// A scenario with those keys, in the place of the source's own text.
ScenarioSource implied_scenario(const StudySource& study, const Json& keys) {
  StudySource implied = study;
  implied.file.clear();
  implied.text = json_text(keys);
  ScenarioSource source = ScenarioSource::of(implied);
  source.place = Place(study.file.empty() ? "scenario" : study.file.string());
  return source;
}

/// The text that the last `--set` gives a key, or an empty one.
std::string value_set_for(const StudySource& study, const std::string& key) {
  std::string value;
  for (const std::string& change : study.changes) {
    std::vector<Node> entries;
    flatten(parse_set_option(change), [](const Node&) { return false; }, entries);
    for (const Node& entry : entries) {
      value = entry.folded_key == key ? entry.text : value;
    }
  }
  return value;
}

PlanSource source_of_scans(const StudySource& study, const std::string& path, bool is_one_scan) {
  InputFiles files({}, study.inputs);
  std::vector<std::string> bands =
      read_own_scans(files, path, value_set_for(study, "graph.own")).bands();
  if (const std::string band = value_set_for(study, "band.name"); !band.empty()) {
    bands = {band};
  }
  if (bands.empty() || (bands.size() > 1 && !is_one_scan)) {
    throw InputError(
        Place(path),
        fmt::format("a plan is for one band, and {}; choose one by --set band.name=NAME",
                    bands.empty() ? "no network was heard in any"
                                  : fmt::format("these scans have {}", fmt::join(bands, " and "))));
  }
  PlanSource source{.scenarios = {}, .is_one_scan = is_one_scan};
  for (const std::string& band : bands) {
    source.scenarios.push_back(
        implied_scenario(study, {{"band", {{"name", band}}},
                                 {"graph", {{"model", "scans"}, {"path", path}}},
                                 {"sharing", true},
                                 {"throughput", {{"model", "csma"}}}}));
  }
  return source;
}

}  // namespace

PlanSource read_plan_source(const StudySource& study) {
  const std::string path = study.file.empty() ? "<network>" : study.file.string();
  std::error_code unknown_kind;
  if (std::filesystem::is_directory(study.file, unknown_kind)) {
    return source_of_scans(study, path, false);
  }
  // A pipe can be read only once, and a scan may be in a code page that a scenario may not be in.
  const auto read = [&]() -> ScenarioSource {
    try {
      return ScenarioSource::of(study);
    } catch (const InputError&) {
      if (study.text.empty() && std::filesystem::is_regular_file(study.file, unknown_kind)) {
        const Place place(path);
        std::string text = decode_scan(unpack(read_bytes(study.file), place), place);
        if (is_scan(text)) {
          return {.text = std::move(text)};
        }
      }
      throw;
    }
  };
  const ScenarioSource source = read();
  const bool is_of_gsm = is_cost259(source.text);
  if (!is_of_gsm && !is_scan(source.text)) {
    return {{source}};
  }
  StudySource with_text = study;
  with_text.inputs[path] = source.text;
  if (!is_of_gsm) {
    return source_of_scans(with_text, path, true);
  }
  return {{implied_scenario(
      with_text, {{"graph", {{"model", "cost259"}, {"path", path}}}, {"sharing", true}})}};
}

}  // namespace chromasim
