#pragma once

#include "sim/scenario/scenario.hpp"

namespace chromasim {

/// The scenarios that the source of a plan stands for.
struct PlanSource {
  /// There is one, but a single scan has one for each band.
  std::vector<ScenarioSource> scenarios;
  bool is_one_scan = false;
};

/// A COST 259 file stands for a scenario with that graph, and with sharing. A Wi-Fi scan, or a
/// folder of them, stands for one that also has a band and a throughput.
PlanSource read_plan_source(const StudySource& study);

}  // namespace chromasim
