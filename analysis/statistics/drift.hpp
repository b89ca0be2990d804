// Whether the recorded periods are still in the transient of the start.
#pragma once

#include <span>
#include <vector>

#include "analysis/statistics/measures.hpp"

namespace chromasim {

/// Those of the study's series that some measure uses.
std::vector<Series> measured_series(const Layout& layout);

/// For each series, its mean in the first quarter of a run less that in the last half.
struct EarlyExcess {
  EarlyExcess() = default;
  explicit EarlyExcess(std::span<const RunTotals> stretches);
  EarlyExcess& operator+=(const EarlyExcess& other);

  BySeries<double> value = {};
  /// For counts of events, the least variance that chance would give it. A few runs that agree by
  /// luck then prove nothing.
  BySeries<double> least_variance = {};
};

/// Student's test of independent excesses, on every series.
class DriftTest {
 public:
  explicit DriftTest(const Layout& layout) : series_(measured_series(layout)) {}

  void add(const EarlyExcess& excess);
  /// `risk` is the chance of a false alarm.
  [[nodiscard]] bool drifts(double risk) const;
  /// For one run in `finest_batches` stretches. Its late batches stand for the steady state.
  [[nodiscard]] bool drifts(std::span<const RunTotals> stretches, double risk) const;

 private:
  std::vector<Series> series_;
  std::size_t size_ = 0;
  EarlyExcess sums_;
  BySeries<double> squares_ = {};
};

}  // namespace chromasim
