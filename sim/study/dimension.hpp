#pragma once

#include "sim/study/trials.hpp"

namespace chromasim {

/// The numbers of colors to try, both included.
struct ColorsToTry {
  std::size_t first = 1;
  std::size_t last = 10'000;
};

/// The answer for one point and colorer: for all users, or for one class.
struct Need {
  /// Nothing if no number of colors in the range meets the target.
  std::optional<std::size_t> colors;
  /// With that many, or else with the most that were tried.
  Estimate estimate;
  Estimate with_one_fewer;
  bool is_overloaded_with_one_fewer = false;
  /// The most colors above `colors` that were tried and clearly miss the target again.
  std::optional<std::size_t> misses_again;
};

struct Dimensions {
  [[nodiscard]] std::size_t least_tried() const;

  Target target;
  ColorsToTry range;
  /// Each point has the least colors that were tried: `first`, or what its spectrum rules need.
  Layout layout;
  /// What each point and colorer has an answer for: the target's measure, then each class's.
  std::vector<std::string> measures;
  /// By point, then by colorer, then by measure.
  std::vector<Need> needs;
  /// The row behind each answer, whose warnings hold for it.
  Summary evidence;
  /// Whether some search ended early, since more colors had stopped making a difference.
  bool has_levelled_off = false;
};

/// Tries each number of colors in turn, since more colors do not always help. Returns nothing if
/// the search was stopped.
///
/// Narrow calls lose room each time that another wide block fits. So with classes it goes on past
/// the last answer, by the widest block.
std::optional<Dimensions> find_dimensions(const ScenarioSource& source, const Target& target,
                                          ColorsToTry range, const Trials& trials);

}  // namespace chromasim
