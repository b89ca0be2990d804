#pragma once

#include "sim/study/trials.hpp"

namespace chromasim {

/// The answer for one point and colorer.
struct Capacity {
  /// The greatest load that was tried and meets the target, and the measure there. It is unknown if
  /// none does.
  double load = unknown;
  Estimate estimate;
  /// The least load that was tried and misses the target.
  double missed = unknown;
  /// The greatest that was too light to define the measure, as when no flow arrives.
  double too_light = unknown;
  /// The greatest that clearly meets it, and the least that clearly misses it, by their intervals.
  double low = unknown;
  double high = unknown;
};

struct Capacities {
  Target target;
  /// `traffic.rate` or `traffic.erlangs`.
  std::string key;
  Layout layout;
  /// By point, then by colorer.
  std::vector<Capacity> answers;
  /// The row behind each answer, whose warnings hold for it.
  Summary evidence;
};

/// Doubles or halves the scenario's load until the target is crossed, and then bisects to within
/// 1%. It takes the measure to get worse as the load grows. Returns nothing if it was stopped.
std::optional<Capacities> find_greatest_loads(const ScenarioSource& source, const Target& target,
                                              const Trials& trials);

}  // namespace chromasim
