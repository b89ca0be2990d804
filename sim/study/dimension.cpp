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
  if (target.measure == find_measure("interference") &&
      !scenario.layout().has(Series::interference)) {
    throw InputError(Place("--interference"), "it needs a scenario with `sharing`");
  }
  const bool of_coverage = target.measure == find_measure("coverage");
  for (std::size_t point = 0; of_coverage && point < scenario.layout().points.size(); ++point) {
    if (scenario.point(point).conditions.traffic.blocked == Blocked::leave) {
      throw InputError(Place("--coverage"),
                       "blocked users leave here, so all who are present have a color; use "
                       "--blocking, or set traffic.blocked to retry");
    }
  }
}

/// Tries one number of colors after the other.
class DimensionSearch {
 public:
  using Watch = std::function<bool(std::size_t, double)>;

  /// The arguments must outlive it.
  DimensionSearch(const ScenarioSource& source, const Target& target, std::size_t threads,
                  const Watch& watch, const StudyHooks& hooks)
      : source_(&source),
        target_(&target),
        threads_(threads),
        watch_(&watch),
        hooks_(&hooks),
        colors_(target.first) {}

  std::optional<Dimensions> run() {
    if (!start()) {
      return std::nullopt;
    }
    for (; colors_ <= target_->last && std::count(open_.begin(), open_.end(), true) > 0;
         ++colors_) {
      std::vector<bool> tried = open_;
      for (std::size_t row = 0; row < open_.size(); ++row) {
        tried[row] = open_[row] && found_.layout.points[point_of(row)].colors <= colors_;
      }
      if (std::ranges::count(tried, true) > 0 && !try_colors(tried)) {
        return std::nullopt;
      }
    }
    return std::move(found_);
  }

 private:
  [[nodiscard]] std::size_t point_of(std::size_t row) const {
    return row / found_.layout.colorers.size();
  }

  /// Reads the scenario on another thread, since large files take a while.
  std::optional<Scenario> load() {
    std::optional<Scenario> scenario;
    const auto job = [&](const std::stop_token& /*stop*/) {
      scenario.emplace(with_colors(*source_, colors_, target_->last));
    };
    const auto goes_on = [&] { return (*watch_)(colors_, 0); };
    return run_watched(1, job, goes_on, [&] { give_up(); }) ? std::move(scenario) : std::nullopt;
  }

  void give_up() const {
    if (hooks_->on_stuck) {
      hooks_->on_stuck("interrupted");
    }
  }

  bool start() {
    const std::optional<Scenario> first = load();
    if (!first) {
      return false;
    }
    require_meaning(*first, *target_);
    found_.layout = first->layout();
    found_.layout.warnings.clear();  // only those for the answers' own colors count
    found_.measures = {target_->measure->name};
    if (target_->measure == find_measure("blocking")) {
      std::ranges::transform(found_.layout.classes, std::back_inserter(found_.measures),
                             class_blocking_name);
    }
    colors_ahead_.resize(found_.layout.points.size());
    for (std::size_t point = 0; point < colors_ahead_.size() && found_.measures.size() > 1;
         ++point) {
      const auto spectrum = first->point(point).conditions.spectrum;
      colors_ahead_[point] = spectrum && spectrum->widths.size() > 1 ? spectrum->widths.front() : 0;
    }
    open_.assign(found_.layout.points.size() * found_.layout.colorers.size(), true);
    found_.needs.resize(open_.size() * found_.measures.size());
    found_.evidence.rows.resize(found_.needs.size());
    found_.evidence.drifts.resize(found_.layout.colorers.size());
    return true;
  }

  /// Simulates the points and colorers that are `tried`. Returns false if it was stopped.
  bool try_colors(const std::vector<bool>& tried) {
    const std::optional<Scenario> scenario = load();
    if (!scenario) {
      return false;
    }
    const std::size_t colorers = scenario->layout().colorers.size();
    const auto share = [&](RunId run) { return tried[run.point * colorers + run.colorer]; };
    const Watcher watch = [&](double done) { return (*watch_)(colors_, done); };
    std::optional<ScratchFolder> folder(std::in_place);
    const std::filesystem::path path = *folder / "results";
    Checkpoint checkpoint(*folder / "checkpoint", Journal::Access::write);
    Study study(*scenario, scenario->layout(), share, checkpoint);
    if (hooks_->on_stuck) {
      study.on_stuck([&] {
        folder.reset();
        give_up();
      });
    }
    if (!watch(0) || !study.begin(false, threads_, watch) || !study.run(threads_, watch)) {
      return false;
    }
    study.write_results(path);
    ResultsReader results(path);
    const Summary summary = summarize(results);
    found_.evidence.measures = summary.measures;
    for (std::size_t row = 0; row < tried.size(); ++row) {
      if (tried[row]) {
        open_[row] = take_row(summary, row, results.layout());
      }
    }
    return true;
  }

  /// Enters what these colors gave for one point and colorer. Returns whether to try more.
  bool take_row(const Summary& summary, std::size_t row, const Layout& layout) {
    bool open = false;
    for (std::size_t i = 0; i < found_.measures.size(); ++i) {
      const std::size_t position = row * found_.measures.size() + i;
      const std::size_t column =
          std::ranges::find(summary.measures, found_.measures[i], &Measure::name) -
          summary.measures.begin();
      const Estimate& estimate = summary.rows[row].estimates.at(column);
      Need& need = found_.needs[position];
      if (!need.colors) {
        need.with_one_fewer = std::exchange(need.estimate, estimate);
        need.colors = target_->is_met_by(estimate.value) ? std::optional(colors_) : std::nullopt;
        keep_evidence(position, summary.rows[row], layout);
      } else if (std::fmin(estimate.low, estimate.value) >
                 target_->level) {  // classes have only blocking
        need.misses_again = colors_;
      }
      open |= need.colors ? colors_ < *need.colors + colors_ahead_[point_of(row)]
                          : !std::isnan(estimate.value);
    }
    return open;
  }

  void keep_evidence(std::size_t position, const SummaryRow& row, const Layout& layout) {
    found_.evidence.rows[position] = row;
    found_.layout.points[row.point].strikes = layout.points[row.point].strikes;
    if (found_.needs[position].colors || colors_ == target_->last) {
      for (const std::string& warning : layout.warning_lines()) {
        found_.layout.add_warning(warning);
      }
    }
  }

  const ScenarioSource* source_;
  const Target* target_;
  std::size_t threads_;
  const Watch* watch_;
  const StudyHooks* hooks_;
  std::size_t colors_;
  Dimensions found_;
  /// By point and colorer: whether more colors are to be tried.
  std::vector<bool> open_;
  /// By point: how far to go on past an answer.
  std::vector<std::size_t> colors_ahead_;
};

}  // namespace

Target Target::of(std::optional<double> blocking, std::optional<double> coverage,
                  std::optional<double> interference, std::size_t first, std::size_t last) {
  if (int{blocking.has_value()} + int{coverage.has_value()} + int{interference.has_value()} != 1) {
    throw InputError(
        "give one target: --blocking B or --coverage C, or under sharing --interference I");
  }
  const char* const share_name = blocking ? "blocking" : "coverage";
  const std::string name = interference ? "interference" : share_name;
  const double level = blocking.value_or(coverage.value_or(interference.value_or(0)));
  if (interference && (std::isnan(level) || level < 0)) {
    throw InputError(Place("--" + name), fmt::format("expected at least 0, found {}", level));
  }
  if (!interference && (std::isnan(level) || level < 0 || level > 1)) {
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
                                          const std::function<bool(std::size_t, double)>& watch,
                                          const StudyHooks& hooks) {
  return DimensionSearch(source, target, threads, watch, hooks).run();
}

}  // namespace chromasim
