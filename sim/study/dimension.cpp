#include "sim/study/dimension.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace chromasim {
namespace {

/// Tries one number of colors after the other.
class DimensionSearch {
 public:
  /// The arguments must outlive it.
  DimensionSearch(const ScenarioSource& source, const Target& target, ColorsToTry range,
                  const Trials& trials)
      : source_(&source), trials_(&trials), colors_(range.first) {
    found_.target = target;
    found_.range = range;
  }

  std::optional<Dimensions> run() {
    if (!start()) {
      return std::nullopt;
    }
    for (; colors_ <= found_.range.last && std::count(open_.begin(), open_.end(), true) > 0;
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

  /// A point whose spectrum rules need more gets the least that they allow, within the range.
  [[nodiscard]] ScenarioSource with_colors() const {
    ScenarioSource source = *source_;
    source.changes.insert(source.changes.end(),
                          {fmt::format("colors={}", colors_), "extra_colors=0"});
    source.raise_colors_to = found_.range.last;
    return source;
  }

  bool start() {
    const std::optional<Scenario> first = trials_->load(with_colors(), counted(colors_, "color"));
    if (!first) {
      return false;
    }
    require_meaning(*first, found_.target);
    found_.layout = first->layout();
    found_.layout.warnings.clear();  // only those for the answers' own colors count
    found_.measures = {found_.target.measure->name};
    if (found_.target.measure == find_measure("blocking")) {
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
    unchanged_.resize(open_.size());
    found_.needs.resize(open_.size() * found_.measures.size());
    found_.evidence.rows.resize(found_.needs.size());
    found_.evidence.drifts.resize(found_.layout.colorers.size());
    return true;
  }

  /// Simulates the points and colorers that are `tried`. Returns false if it was stopped.
  bool try_colors(const std::vector<bool>& tried) {
    const auto result = trials_->run(with_colors(), counted(colors_, "color"), tried);
    if (!result) {
      return false;
    }
    found_.evidence.measures = result->summary.measures;
    for (std::size_t row = 0; row < tried.size(); ++row) {
      if (tried[row]) {
        open_[row] = take_row(*result, row) && !has_levelled_off(row);
      }
    }
    return true;
  }

  /// Enters what these colors gave for one point and colorer. Returns whether to try more.
  bool take_row(const Trials::Result& result, std::size_t row) {
    const SummaryRow& evidence = result.summary.rows[row];
    bool open = false;
    for (std::size_t i = 0; i < found_.measures.size(); ++i) {
      const std::size_t position = row * found_.measures.size() + i;
      const Estimate& estimate = result.estimate(row, found_.measures[i]);
      Need& need = found_.needs[position];
      if (!need.colors) {
        need.with_one_fewer = std::exchange(need.estimate, estimate);
        need.is_overloaded_with_one_fewer = found_.evidence.rows[position].is_overloaded;
        need.colors =
            found_.target.is_met_by(estimate.value) ? std::optional(colors_) : std::nullopt;
        keep_evidence(position, evidence, result.layout);
      } else if (std::fmin(estimate.low, estimate.value) >
                 found_.target.level) {  // classes have only blocking
        need.misses_again = colors_;
      }
      // With too few colors, no flow may finish, and no call may live to hand off.
      const bool is_starved = result.estimate(row, "blocking").value == 1;
      open |= need.colors ? colors_ < *need.colors + colors_ahead_[point_of(row)]
                          : !std::isnan(estimate.value) || evidence.is_overloaded || is_starved;
    }
    return open;
  }

  /// A rate or a time has a best value, which no number of colors passes.
  bool has_levelled_off(std::size_t row) {
    constexpr std::size_t patience = 64;
    const Need& need = found_.needs[row * found_.measures.size()];
    const bool is_same = need.estimate.value == need.with_one_fewer.value;
    unchanged_[row] = is_same && !found_.target.measure->unit.empty() ? unchanged_[row] + 1 : 0;
    found_.has_levelled_off |= unchanged_[row] == patience;
    return unchanged_[row] == patience;
  }

  void keep_evidence(std::size_t position, const SummaryRow& row, const Layout& layout) {
    found_.evidence.rows[position] = row;
    found_.layout.points[row.point].strikes = layout.points[row.point].strikes;
    if (found_.needs[position].colors || colors_ == found_.range.last) {
      for (const std::string& warning : layout.warning_lines()) {
        found_.layout.add_warning(warning);
      }
    }
  }

  const ScenarioSource* source_;
  const Trials* trials_;
  std::size_t colors_;
  Dimensions found_;
  /// By point and colorer: whether more colors are to be tried, and how many in a row have given
  /// the same.
  std::vector<bool> open_;
  std::vector<std::size_t> unchanged_;
  /// By point: how far to go on past an answer.
  std::vector<std::size_t> colors_ahead_;
};

}  // namespace

std::size_t Dimensions::least_tried() const {
  return std::ranges::min(layout.points, {}, &PointPlan::colors).colors;
}

std::optional<Dimensions> find_dimensions(const ScenarioSource& source, const Target& target,
                                          ColorsToTry range, const Trials& trials) {
  if (range.first > range.last) {
    throw InputError(Place("--from"),
                     fmt::format("expected at most --to, which is {}", range.last));
  }
  return DimensionSearch(source, target, range, trials).run();
}

}  // namespace chromasim
