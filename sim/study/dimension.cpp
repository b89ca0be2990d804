#include "sim/study/dimension.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/results/scratch_folder.hpp"
#include "analysis/statistics/summary.hpp"

namespace chromasim {
namespace {

Scenario with_colors(ScenarioSource source, std::size_t colors) {
  source.changes.insert(source.changes.end(), {fmt::format("colors={}", colors), "extra_colors=0"});
  return Scenario(source);
}

void require_meaning(const Scenario& scenario, const Target& target) {
  const bool of_coverage = target.measure == find_measure("coverage");
  for (std::size_t point = 0; of_coverage && point < scenario.layout().points.size(); ++point) {
    if (scenario.point(point).conditions.traffic.blocked == Blocked::leave) {
      throw InputError(Place("--coverage"),
                       "blocked users leave here, so all who are present have a color; use "
                       "--blocking, or set traffic.blocked to retry");
    }
  }
}

/// The points and colorers that are not `open` are not simulated.
std::optional<Summary> try_colors(const Scenario& scenario, const std::vector<bool>& open,
                                  std::size_t threads, const Watcher& watch) {
  const std::size_t colorers = scenario.layout().colorers.size();
  const auto share = [&](RunId run) { return open[run.point * colorers + run.colorer]; };
  const ScratchFolder folder;
  Checkpoint checkpoint(folder / "checkpoint", Journal::Access::write);
  Study study(scenario, scenario.layout(), share, checkpoint);
  if (!watch(0) || !study.begin(false, threads, watch) || !study.run(threads, watch)) {
    return std::nullopt;
  }
  study.write_results(folder / "results");
  ResultsReader results(folder / "results");
  return summarize(results);
}

std::size_t column_of(const Summary& summary, const Measure& measure) {
  const auto is_it = [&](const Measure& own) { return own.name == measure.name; };
  return std::find_if(summary.measures.begin(), summary.measures.end(), is_it) -
         summary.measures.begin();
}

}  // namespace

std::optional<Dimensions> find_dimensions(const ScenarioSource& source, const Target& target,
                                          std::size_t threads,
                                          const std::function<bool(std::size_t, double)>& watch) {
  const Scenario first = with_colors(source, target.first);
  require_meaning(first, target);
  Dimensions found{.layout = first.layout(), .needs = {}, .evidence = {}};
  found.needs.resize(found.layout.points.size() * found.layout.colorers.size());
  found.evidence.rows.resize(found.needs.size());
  found.evidence.drifts.resize(found.layout.colorers.size());
  std::vector<bool> open(found.needs.size(), true);

  const auto any_open = [&] { return std::find(open.begin(), open.end(), true) != open.end(); };
  for (std::size_t colors = target.first; colors <= target.last && any_open(); ++colors) {
    const auto summary = try_colors(with_colors(source, colors), open, threads,
                                    [&](double share) { return watch(colors, share); });
    if (!summary) {
      return std::nullopt;
    }
    for (std::size_t i = 0; i < open.size(); ++i) {
      if (!open[i]) {
        continue;
      }
      Need& need = found.needs[i];
      const SummaryRow& row = found.evidence.rows[i] = summary->rows[i];
      need.with_one_fewer =
          std::exchange(need.estimate, row.estimates.at(column_of(*summary, *target.measure)));
      if (target.is_met_by(need.estimate.value)) {
        need.colors = colors;
      }
      open[i] = !need.colors && !std::isnan(need.estimate.value);
    }
  }
  return found;
}

}  // namespace chromasim
