#pragma once

#include <map>

#include "analysis/statistics/measures.hpp"

namespace chromasim {

/// What `dimension` asks of one measure.
struct Target {
  /// `levels` is by the names of measures. Throws `InputError` unless it has exactly one, of a
  /// measure that has a goal, and in range.
  static Target of(const std::map<std::string, double>& levels);
  /// As in `--flow-time`.
  static std::string option_for(const Measure& measure);

  [[nodiscard]] bool is_met_by(double value) const {
    return measure->goal == Goal::at_least ? value >= level : value <= level;
  }
  /// Whether the whole interval meets it, or with `is_met` false misses it. An estimate that
  /// `is_exact` needs none.
  [[nodiscard]] bool is_clear(const Estimate& estimate, bool is_met, bool is_exact) const;

  const Measure* measure = nullptr;
  double level = 0;
};

}  // namespace chromasim
