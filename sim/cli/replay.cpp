#include <algorithm>
#include <cmath>
#include <iostream>

#include <fmt/format.h>

#include "analysis/results/reader.hpp"
#include "sim/cli/loading.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/engine/snapshot.hpp"
#include "sim/input/bytes.hpp"
#include "sim/input/text.hpp"
#include "sim/scenario/scenario.hpp"

namespace chromasim {
namespace {

/// Finds the first period in which a run differs from the stored one.
class Comparison final : public Recorder {
 public:
  Comparison(ResultsReader& results, RunId run)
      : results_(&results), run_(run), stored_(results.seconds(run).has_value()) {}

  void record(const PeriodValues& values) override {
    for (const Series series : results_->layout().series) {
      if (stored_ && !differs_at_ &&
          std::islessgreater(results_->values(series, run_, period_)[0], values[series])) {
        differs_at_ = period_ + 1;
      }
    }
    ++period_;
  }

  [[nodiscard]] std::optional<std::size_t> differs_at() const { return differs_at_; }

 private:
  ResultsReader* results_;
  RunId run_;
  bool stored_;
  std::size_t period_ = 0;
  std::optional<std::size_t> differs_at_;
};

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

Scenario stored_scenario(const Layout& layout, const ReplayOptions& options) {
  std::filesystem::path directory = options.inputs.empty() ? layout.directory : options.inputs;
  if (std::error_code ignored; options.inputs.empty() && !is_directory(directory, ignored)) {
    directory = std::filesystem::path(options.results).parent_path();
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
                       .place = Place("the scenario in " + options.results),
                       .directory = directory,
                       .plugins = options.plugins});
    if (!layout.plugin_checksums.empty() &&
        scenario.layout().plugin_checksums != layout.plugin_checksums) {
      std::cerr << "warning: these plug-ins are not the ones that the study ran with\n";
    }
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

void replay_command(const ReplayOptions& options) {
  ResultsReader results = open_results(options.results);
  const RunId run = chosen_run(results.layout(), options);
  const Scenario scenario = stored_scenario(results.layout(), options);
  if (scenario.layout().colorers != results.layout().colorers ||
      scenario.layout().points.size() != results.layout().points.size()) {
    throw ResultsError(fmt::format("the scenario in {} does not match its data", options.results));
  }
  Point point = scenario.point(run.point);
  point.conditions.warmup = results.layout().points[run.point].warmup;
  point.conditions.periods =
      options.snapshot > 0 ? options.snapshot : results.layout().points[run.point].periods;

  std::optional<EventLog> log;
  Simulation simulation(point.conditions, run.replication, point.colorers[run.colorer],
                        options.snapshot > 0 ? nullptr : &log.emplace(std::cout));
  Comparison comparison(results, run);
  simulation.run(comparison);
  if (options.snapshot > 0) {
    print_snapshot(simulation, std::cout);
  }
  if (const auto period = comparison.differs_at()) {
    std::cerr << fmt::format(
        "warning: from period {} this replay differs from the stored run, which version {} made; a "
        "time limit or a corrected colorer would do that\n",
        *period, printable(results.layout().program_version));
  }
}

}  // namespace chromasim
