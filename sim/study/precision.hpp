#pragma once

#include <vector>

#include "analysis/statistics/estimate.hpp"
#include "sim/scenario/point.hpp"

namespace chromasim {

/// How many replications would reach the precision, judging by the `done` that gave `estimate`: as
/// many if it is reached. A round adds from a tenth to three times as many. It ignores
/// `most_replications`.
std::size_t replications_needed(const Estimate& estimate, std::size_t done,
                                const Precision& precision);

}  // namespace chromasim
