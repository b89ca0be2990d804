// The 95% interval of a measure. The summary, `precision` and `dimension` all use it.
#pragma once

#include "analysis/statistics/measures.hpp"

namespace chromasim {

/// What the runs behind a sample add up to.
struct Exposure {
  std::size_t runs = 0;
  /// The users or hand-offs that a share is of. It is 0 for any other measure.
  double trials = 0;
  double evicted = 0;
};

/// With fewer outages in all, the spread between runs says too little about their effect.
inline constexpr double enough_outages = 30;

/// `sample` holds the replications or batches of one point. The interval is withheld where outages
/// are few, unless the effect of one has a known bound.
Estimate estimate_measure(const Measure& measure, const RatioSample& sample,
                          const Exposure& exposure, const PointPlan& plan);

/// The same for a sample of paired differences.
Estimate estimate_difference(const Measure& measure, const RatioSample& sample,
                             const Exposure& exposure, const PointPlan& plan);

/// Whether fewer than enough random outages are expected to begin in so many runs. Then some
/// intervals are withheld.
bool has_few_strikes(std::size_t runs, const PointPlan& plan);

/// Whether one outage can span the batches of a run, so that they are not independent.
bool has_long_outages(const PointPlan& plan);

/// Whether that many blocked or dropped calls are too few to show how they bunch, so that the
/// interval rests on an assumption.
bool are_few(double events, const PointPlan& plan);

/// Whether a share has that value by the point's very rules.
bool is_given(const Measure& measure, double value, const PointPlan& plan);

}  // namespace chromasim
