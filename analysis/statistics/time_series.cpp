#include "analysis/statistics/time_series.hpp"

#include <cmath>
#include <numeric>
#include <vector>

#include "analysis/statistics/totals.hpp"

namespace chromasim {
namespace {

std::vector<Ratio> batches_of(const Measure& measure, std::span<const RunTotals> stretches,
                              std::size_t count) {
  std::vector<Ratio> batches(count);
  const std::size_t size = stretches.size() / count;
  for (std::size_t i = 0; i < count && size > 0; ++i) {
    batches[i] = measure.observe(sum_of(stretches.subspan(i * size, size)));
  }
  return batches;
}

/// The correlation of each batch's residual with the next one's.
double serial_correlation(const std::vector<Ratio>& batches) {
  RatioSample sample;
  for (const Ratio batch : batches) {
    sample.add(batch);
  }
  double products = 0;
  double squares = 0;
  double previous = 0;
  for (const Ratio batch : batches) {
    const double residual = batch.numerator - sample.value() * batch.denominator;
    products += residual * std::exchange(previous, residual);
    squares += residual * residual;
  }
  return squares > 0 ? products / squares : 0;
}

}  // namespace

RatioSample batch_means(const Measure& measure, std::span<const RunTotals> stretches,
                        std::span<const RunTotals> baseline) {
  RatioSample sample;
  // Batches a quarter as long are tested, since a test on few batches sees little.
  for (std::size_t count = finest_batches / 4; count >= 5 && sample.size() == 0; count /= 2) {
    if (serial_correlation(batches_of(measure, stretches, 4 * count)) < 0.4 &&
        serial_correlation(batches_of(measure, baseline, 4 * count)) < 0.4) {
      const auto own = batches_of(measure, stretches, count);
      const auto other = batches_of(measure, baseline, count);
      for (std::size_t i = 0; i < count; ++i) {
        sample.add(own[i], other[i]);
      }
    }
  }
  return sample;
}

std::size_t mser5(std::span<const double> values) {
  constexpr std::size_t size = 5;
  const std::size_t batches = values.size() / size;
  std::size_t best = 0;
  double least = HUGE_VAL;
  RatioSample kept;
  for (std::size_t first = batches; first-- > 0;) {
    const auto batch = values.subspan(first * size, size);
    kept.add({std::accumulate(batch.begin(), batch.end(), 0.0)});
    const auto count = static_cast<double>(kept.size());
    const double statistic = std::pow(kept.standard_error(), 2) * (count - 1) / count;
    if (2 * first <= batches && statistic <= least) {
      least = statistic;
      best = first;
    }
  }
  return best * size;
}

std::size_t transient_length(std::span<const double> values) {
  const std::size_t length = mser5(values);
  if (length == 0) {
    return 0;
  }
  RatioSample all;
  for (const double value : values) {
    all.add({value});
  }
  const auto dropped = static_cast<double>(length);
  const double mean = std::accumulate(values.begin(), values.begin() + length, 0.0) / dropped;
  // The standard error of that mean, if the dropped values were a random choice of all.
  const double error =
      all.standard_error() * std::sqrt(static_cast<double>(values.size()) / dropped - 1);
  return std::abs(mean - all.value()) > 3 * error ? length : 0;
}

}  // namespace chromasim
