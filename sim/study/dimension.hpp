#pragma once

#include "analysis/statistics/measures.hpp"
#include "analysis/statistics/summary.hpp"
#include "sim/study/study.hpp"

namespace chromasim {

/// Blocking or interference at most `level`, or coverage at least that, with `first` to `last`
/// colors.
struct Target {
  /// Throws `InputError` unless exactly one level is given, and all are in range.
  static Target of(std::optional<double> blocking, std::optional<double> coverage,
                   std::optional<double> interference, std::size_t first, std::size_t last);

  const Measure* measure = nullptr;
  double level = 0;
  std::size_t first = 1;
  std::size_t last = 10'000;

  [[nodiscard]] bool is_met_by(double value) const {
    return measure == find_measure("coverage") ? value >= level : value <= level;
  }
};

/// The answer for one point and colorer: for all users, or for one class.
struct Need {
  /// Nothing if no number of colors in the range meets the target.
  std::optional<std::size_t> colors;
  /// With that many, or else with the most that were tried.
  Estimate estimate;
  Estimate with_one_fewer;
  /// The most colors above `colors` that were tried and clearly miss the target again.
  std::optional<std::size_t> misses_again;
};

struct Dimensions {
  [[nodiscard]] std::size_t least_tried() const;

  /// Each point has the least colors that were tried: `first`, or what its spectrum rules need.
  Layout layout;
  /// What each point and colorer has an answer for: the target's measure, then each class's.
  std::vector<std::string> measures;
  /// By point, then by colorer, then by measure.
  std::vector<Need> needs;
  /// The row behind each answer, whose warnings hold for it.
  Summary evidence;
};

/// Tries each number of colors in turn, since more colors do not always help. `watch` is told the
/// number being tried and its progress. Returns nothing if it stopped the search.
///
/// Narrow calls lose room each time that another wide block fits. So with classes it goes on past
/// the last answer, by the widest block.
std::optional<Dimensions> find_dimensions(const ScenarioSource& source, const Target& target,
                                          std::size_t threads,
                                          const std::function<bool(std::size_t, double)>& watch,
                                          const StudyHooks& hooks = {});

}  // namespace chromasim
