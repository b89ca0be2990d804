#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/results/reader.hpp"
#include "sim/engine/event_log.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/engine/snapshot.hpp"
#include "sim/input/bytes.hpp"
#include "sim/input/text.hpp"
#include "sim/scenario/scenario.hpp"
#include "sim/study/stored_results.hpp"
#include "sim/text/printable.hpp"

namespace chromasim {
namespace {

bool differs(ResultsReader& results, RunId run, std::size_t period, const PeriodValues& values) {
  return std::ranges::any_of(results.layout().series, [&](Series series) {
    return std::islessgreater(results.values(series, run, period)[0], values[series]);
  });
}

RunId chosen_run(const Layout& layout, const ReplayOptions& options) {
  const auto require_below = [](const char* option, std::size_t value, std::size_t count) {
    if (value >= count) {
      throw InputError(Place(option), fmt::format("expected 0 to {}, found {}", count - 1, value));
    }
  };
  require_below("--point", options.point, layout.points.size());
  require_below("--replication", options.replication, layout.points[options.point].replications);
  if (const std::size_t periods = layout.points[options.point].periods;
      options.snapshot > periods) {
    throw InputError(Place("--snapshot"),
                     fmt::format("expected 1 to {}, found {}", periods, options.snapshot));
  }
  const bool implied = options.colorer.empty() && layout.colorers.size() == 1;
  return {
      .point = options.point,
      .colorer = implied ? 0 : position_of(options.colorer, layout.colorers, Place("--colorer")),
      .replication = options.replication};
}

Scenario stored_scenario(const Layout& layout, const std::filesystem::path& results,
                         const ReplayOptions& options) {
  std::filesystem::path directory = options.inputs.empty() ? layout.directory : options.inputs;
  if (std::error_code ignored; options.inputs.empty() && !is_directory(directory, ignored)) {
    directory = results.parent_path();
  }
  std::string advice;
  if (!layout.checksums.empty()) {
    advice += "\n  --inputs FOLDER says where the study's input files are now.";
  }
  for (Lines used(layout.plugin_checksums, {}); used.next();) {
    advice += fmt::format(
        "\n  The study used the plug-in {}. Results never load one: name it with --plugin.",
        in_quotes(trimmed(used.line().substr(used.line().find(' ') + 1))));
  }
  try {
    Scenario scenario({.text = layout.scenario,
                       .place = Place("the scenario in " + results.string()),
                       .directory = directory,
                       .plugins = options.plugins,
                       .own = options.own,
                       .inputs = layout.inputs});
    for (Lines stored(layout.checksums, {}); stored.next();) {
      if (!is_failed_checksum(stored.line()) &&
          scenario.layout().checksums.find(stored.line()) == std::string::npos) {
        const std::string_view path = trimmed(stored.line().substr(stored.line().find(' ') + 1));
        throw InputError(fmt::format("{} has changed since the study was run", in_quotes(path)));
      }
    }
    return scenario;
  } catch (const InputError& error) {
    throw InputError(error.what() + advice);
  }
}

}  // namespace

std::vector<std::string> replay_run(const std::filesystem::path& path, const ReplayOptions& options,
                                    std::ostream& out) {
  ResultsReader results(StoredResults(path).path());
  const Layout& layout = results.layout();
  const RunId run = chosen_run(layout, options);
  const Scenario scenario = stored_scenario(layout, path, options);
  if (scenario.layout().colorers != layout.colorers ||
      scenario.layout().points.size() != layout.points.size()) {
    throw ResultsError(fmt::format("the scenario in {} does not match its data", path.string()));
  }
  Point point = scenario.point(run.point);
  point.conditions.warmup = layout.points[run.point].warmup;
  point.conditions.periods =
      options.snapshot > 0 ? options.snapshot : layout.points[run.point].periods;

  std::vector<std::string> warnings;
  if (!layout.plugin_checksums.empty() &&
      scenario.layout().plugin_checksums != layout.plugin_checksums) {
    warnings.emplace_back("these plug-ins are not the ones that the study ran with");
  }
  std::optional<EventLog> log;
  Simulation simulation(point.conditions, run.replication, point.colorers[run.colorer],
                        options.snapshot > 0 ? nullptr : &log.emplace(out));
  bool comparing = results.seconds(run).has_value();
  for (std::size_t period = 0; simulation.next_period();) {
    if (comparing && simulation.recorded() != nullptr &&
        differs(results, run, period++, *simulation.recorded())) {
      comparing = false;
      warnings.push_back(
          fmt::format("from period {} this replay differs from the stored run, which version {} "
                      "made; a time limit or a corrected colorer would do that",
                      period, printable(layout.program_version)));
    }
  }
  if (options.snapshot > 0) {
    print_snapshot(simulation, out);
  }
  return warnings;
}

}  // namespace chromasim
