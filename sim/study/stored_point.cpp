#include "sim/study/stored_point.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "sim/input/bytes.hpp"
#include "sim/input/text.hpp"
#include "sim/study/stored_results.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

RunId chosen_run(const Layout& layout, const ReplayOptions& options) {
  const auto require_below = [](const char* option, std::size_t value, std::size_t count) {
    if (value >= count) {
      throw InputError(Place(option), fmt::format("expected 0 to {}, found {}", count - 1, value));
    }
  };
  require_below("--point", options.point, layout.points.size());
  require_below("--replication", options.replication, layout.points[options.point].replications);
  return {.point = options.point, .colorer = 0, .replication = options.replication};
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

Point stored_point(const Scenario& scenario, const Layout& layout, RunId run,
                   const std::filesystem::path& results) {
  if (scenario.layout().colorers != layout.colorers ||
      scenario.layout().points.size() != layout.points.size()) {
    throw ResultsError(fmt::format("the scenario in {} does not match its data", results.string()));
  }
  Point point = scenario.point(run.point, {run.replication});
  point.conditions.warmup = layout.points[run.point].warmup;
  point.conditions.periods = layout.points[run.point].periods;
  return point;
}

}  // namespace

StoredPoint::StoredPoint(const std::filesystem::path& results, const ReplayOptions& options)
    : results_(StoredResults(results).path()),
      run_(chosen_run(layout(), options)),
      scenario_(stored_scenario(layout(), results, options)),
      point_(stored_point(scenario_, layout(), run_, results)),
      is_compared_(layout().colorers.size(), true) {
  if (!layout().plugin_checksums.empty() &&
      scenario_.layout().plugin_checksums != layout().plugin_checksums) {
    warnings_.emplace_back("these plug-ins are not the ones that the study ran with");
  }
}

void StoredPoint::check_period(const char* option, std::size_t period) const {
  if (period > conditions().periods) {
    throw InputError(Place(option),
                     fmt::format("expected 1 to {}, found {}", conditions().periods, period));
  }
}

void StoredPoint::compare(std::size_t colorer, std::size_t period, const PeriodValues& values) {
  RunId run = run_;
  run.colorer = colorer;
  if (period == 1 && !results_.seconds(run)) {
    is_compared_[colorer] = false;
    warnings_.push_back(
        fmt::format("these partial results lack this run of {}, so nothing stored confirms it",
                    printable(layout().colorers[colorer])));
  }
  if (values[Series::overloaded] == 1 && std::isnan(values[Series::present]) &&
      stopped_.insert(colorer).second) {
    warnings_.push_back(
        fmt::format("by period {} this run of {} has stopped at the limit of its backlog, so "
                    "nothing happens from there on",
                    period, printable(layout().colorers[colorer])));
  }
  const auto differs = [&](Series series) {
    return std::islessgreater(results_.values(series, run, period - 1)[0], values[series]);
  };
  if (is_compared_[colorer] && std::ranges::any_of(layout().series, differs)) {
    is_compared_[colorer] = false;
    warnings_.push_back(fmt::format(
        "from period {} this replay differs from the stored run of {}, which version "
        "{} made; a time limit or a corrected colorer would do that",
        period, printable(layout().colorers[colorer]), printable(layout().program_version)));
  }
}

}  // namespace chromasim
