// The 95% interval of a measure. The summary, `precision` and `dimension` all use it.
#pragma once

#include "analysis/statistics/measures.hpp"

namespace chromasim {

/// `sample` holds the replications or batches of one point, which had `trials` trials in all.
Estimate estimate_measure(const Measure& measure, const RatioSample& sample, double trials,
                          const PointPlan& plan);

/// The same for a sample of paired differences.
Estimate estimate_difference(const Measure& measure, const RatioSample& sample, double trials,
                             const PointPlan& plan);

/// Whether that many blocked or dropped calls are too few to show how they bunch, so that the
/// interval rests on an assumption.
bool are_few(double events, const PointPlan& plan);

/// Whether a share has that value by the point's very rules.
bool is_given(const Measure& measure, double value, const PointPlan& plan);

}  // namespace chromasim
