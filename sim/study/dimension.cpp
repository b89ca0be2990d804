#include "sim/study/dimension.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/results/scratch_folder.hpp"
#include "analysis/statistics/summary.hpp"

namespace chromasim {
namespace {

/// A point whose spectrum rules need more gets the least that they allow, up to `most`.
Scenario with_colors(ScenarioSource source, std::size_t colors, std::size_t most) {
  source.changes.insert(source.changes.end(), {fmt::format("colors={}", colors), "extra_colors=0"});
  source.raise_colors_to = most;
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

/// Enters what `colors` gave for one point and colorer. Returns whether an answer is still open.
bool take_row(const Summary& summary, std::size_t row, std::size_t colors, const Target& target,
              Dimensions& found) {
  bool open = false;
  for (std::size_t i = 0; i < found.measures.size(); ++i) {
    const std::size_t position = row * found.measures.size() + i;
    Need& need = found.needs[position];
    if (need.colors) {
      continue;
    }
    const std::size_t column =
        std::ranges::find(summary.measures, found.measures[i], &Measure::name) -
        summary.measures.begin();
    found.evidence.rows[position] = summary.rows[row];
    need.with_one_fewer = std::exchange(need.estimate, summary.rows[row].estimates.at(column));
    if (target.is_met_by(need.estimate.value)) {
      need.colors = colors;
    }
    open |= !need.colors && !std::isnan(need.estimate.value);
  }
  return open;
}

}  // namespace

Target Target::of(std::optional<double> blocking, std::optional<double> coverage, std::size_t first,
                  std::size_t last) {
  if (blocking.has_value() == coverage.has_value()) {
    throw InputError("give one target: --blocking B or --coverage C");
  }
  const std::string name = blocking ? "blocking" : "coverage";
  const double level = blocking.value_or(coverage.value_or(0));
  if (std::isnan(level) || level < 0 || level > 1) {
    throw InputError(Place("--" + name),
                     fmt::format("expected a share from 0 to 1, found {}; 2% is 0.02", level));
  }
  if (first > last) {
    throw InputError(Place("--from"), fmt::format("expected at most --to, which is {}", last));
  }
  return {find_measure(name), level, first, last};
}

std::size_t Dimensions::least_tried() const {
  return std::ranges::min(layout.points, {}, &PointPlan::colors).colors;
}

std::optional<Dimensions> find_dimensions(const ScenarioSource& source, const Target& target,
                                          std::size_t threads,
                                          const std::function<bool(std::size_t, double)>& watch) {
  Dimensions found;
  const Scenario first = with_colors(source, target.first, target.last);
  require_meaning(first, target);
  found.layout = first.layout();
  found.measures = {target.measure->name};
  if (target.measure == find_measure("blocking")) {
    std::ranges::transform(found.layout.classes, std::back_inserter(found.measures),
                           class_blocking_name);
  }
  std::vector<bool> open(found.layout.points.size() * found.layout.colorers.size(), true);
  found.needs.resize(open.size() * found.measures.size());
  found.evidence.rows.resize(found.needs.size());
  found.evidence.drifts.resize(found.layout.colorers.size());
  const auto any_open = [&] { return std::find(open.begin(), open.end(), true) != open.end(); };
  for (std::size_t colors = target.first; colors <= target.last && any_open(); ++colors) {
    std::vector<bool> tried = open;
    for (std::size_t i = 0; i < open.size(); ++i) {
      tried[i] = open[i] && found.layout.points[i / found.layout.colorers.size()].colors <= colors;
    }
    if (std::ranges::count(tried, true) == 0) {
      continue;
    }
    const auto summary = try_colors(with_colors(source, colors, target.last), tried, threads,
                                    [&](double share) { return watch(colors, share); });
    if (!summary) {
      return std::nullopt;
    }
    for (std::size_t i = 0; i < open.size(); ++i) {
      open[i] = tried[i] ? take_row(*summary, i, colors, target, found) : open[i];
    }
  }
  return found;
}

}  // namespace chromasim
