#include "analysis/statistics/drift.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/statistics/time_series.hpp"
#include "analysis/statistics/totals.hpp"

namespace chromasim {
namespace {

/// Variance ÷ mean of events that come in bursts.
constexpr double dispersion = 3;

bool counts_users_present(Series series) {
  using enum Series;
  return series == present || series == colored || series == stayed || series == optimum_high;
}

}  // namespace

std::vector<Series> measured_series(const Layout& layout) {
  std::vector<Series> series = layout.series;
  std::erase(series, Series::departures);
  std::erase(series, Series::optimum_low);
  std::erase(series, Series::overloaded);
  // The counts show the same drift as the values, and a colorer's own series need not settle.
  std::erase_if(series,
                [](Series own) { return Series::value_served <= own && own <= Series::last_own; });
  // The early values of these say nothing of the network.
  std::erase(series, Series::flow_p5_sum);
  std::erase(series, Series::call_p5_sum);
  return series;
}

EarlyExcess::EarlyExcess(std::span<const RunTotals> stretches) {
  const RunTotals early = sum_of(stretches.first(stretches.size() / 4));
  const RunTotals late = sum_of(stretches.subspan(stretches.size() / 2));
  for (const SeriesInfo& about : all_series) {
    const Series series = about.series;
    value[series] = early.sums[series] / early.periods - late.sums[series] / late.periods;
    if (!counts_users_present(series)) {
      least_variance[series] =
          dispersion * (early.sums[series] + late.sums[series]) / (early.periods * late.periods);
    }
  }
}

EarlyExcess& EarlyExcess::operator+=(const EarlyExcess& other) {
  for (const SeriesInfo& about : all_series) {
    value[about.series] += other.value[about.series];
    least_variance[about.series] += other.least_variance[about.series];
  }
  return *this;
}

void DriftTest::add(const EarlyExcess& excess) {
  ++size_;
  sums_ += excess;
  for (const Series series : series_) {
    squares_[series] += excess.value[series] * excess.value[series];
  }
}

bool DriftTest::drifts(double risk) const {
  if (size_ < 2) {
    return false;
  }
  const auto count = static_cast<double>(size_);
  const double t = t_quantile(size_ - 1, risk / static_cast<double>(series_.size()));
  return std::any_of(series_.begin(), series_.end(), [&](Series series) {
    const double sum = sums_.value[series];
    const double variance = (count * squares_[series] - sum * sum) / (count - 1);  // of the sum
    return sum * sum > t * t * std::max(variance, sums_.least_variance[series]);
  });
}

bool DriftTest::drifts(std::span<const RunTotals> stretches, double risk) const {
  constexpr std::size_t size = finest_batches / 20;
  const EarlyExcess excess(stretches);
  const double t = t_quantile(9, risk / static_cast<double>(series_.size()));
  return std::any_of(series_.begin(), series_.end(), [&](Series series) {
    RatioSample late;
    for (std::size_t first = finest_batches / 2; first < finest_batches; first += size) {
      const RunTotals batch = sum_of(stretches.subspan(first, size));
      late.add({batch.sums[series], batch.periods});
    }
    const double variance = 3 * std::pow(late.standard_error(), 2);  // of 5 batches less 10 others
    return std::abs(excess.value[series]) >
           t * std::sqrt(std::max(variance, excess.least_variance[series]));
  });
}

}  // namespace chromasim
