// Whether the backlog of flows, or of calls that wait, grows without end.
#pragma once

#include <span>

#include "analysis/statistics/measures.hpp"

namespace chromasim {

/// Whether a backlog has grown by more than chance allows at a load within capacity. At capacity it
/// is a random walk, whose variance is about twice the `arrivals` meanwhile. The least growth, for
/// each of `runs`, is for short runs, and for the chance that one of many sites has a long queue.
inline bool has_outgrown_chance(double growth, double arrivals, double runs = 1) {
  constexpr double least_growth = 30;
  return growth >= least_growth * runs && growth * growth > 9 * arrivals;
}

/// Whether the run has stopped at the limit of its backlog.
bool has_stopped(const RunTotals& run);

/// Whether users are still sending or waiting at the end: any if the arrivals are over, and else
/// many.
bool ends_with_backlog(const RunTotals& run);

/// Judges the runs of one point and colorer together.
class OverloadTest {
 public:
  /// `plan` must outlive it.
  explicit OverloadTest(const PointPlan& plan) : plan_(&plan) {}

  /// Takes a run, in stretches of equal length.
  void add(std::span<const RunTotals> stretches);

  [[nodiscard]] bool has_stopped_run() const { return has_stopped_run_; }
  [[nodiscard]] bool finds_overload() const;

 private:
  [[nodiscard]] double backlog_after(const RunTotals& stretch) const;

  const PointPlan* plan_;
  bool has_stopped_run_ = false;
  double runs_ = 0;
  /// Those in which the engine has seen a site's backlog grow.
  double growing_runs_ = 0;
  // Of flows that take turns, over the runs: the backlog at half time; its growth, and the
  // arrivals, from then on.
  double at_half_time_ = 0;
  double late_growth_ = 0;
  double late_arrivals_ = 0;
};

}  // namespace chromasim
