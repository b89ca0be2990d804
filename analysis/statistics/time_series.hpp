#pragma once

// What can be learnt from the course of a run.

#include <span>

#include "analysis/statistics/measures.hpp"

namespace chromasim {

/// An interval from one long run: its `finest_batches` stretches are joined into batches, as many
/// as seem independent. If even 5 do not, the sample is empty. `baseline` may be empty.
RatioSample batch_means(const Measure& measure, std::span<const RunTotals> stretches,
                        std::span<const RunTotals> baseline);

/// MSER-5: the number of first values to drop that leaves the least standard error of the mean.
/// It looks only at the first half.
std::size_t mser5(std::span<const double> values);

/// `mser5` if the values that it drops differ clearly from the others, else 0. It would cut noise
/// too, and a series of rare events at its last event.
std::size_t transient_length(std::span<const double> values);

}  // namespace chromasim
