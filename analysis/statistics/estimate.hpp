#pragma once

#include <array>

#include "analysis/results/series.hpp"

namespace chromasim {

/// A value with its 95% interval. Whatever cannot be had is `unknown`.
struct Estimate {
  double value = unknown;
  double low = unknown;
  double high = unknown;
};

/// One observation of a ratio. A plain value has the denominator 1.
struct Ratio {
  double numerator = 0;
  double denominator = 1;
};

/// Estimates a ratio of sums, or the paired difference of two, from independent observations. The
/// interval is Student's, by the delta method: for equal denominators, the usual one of a mean.
class RatioSample {
 public:
  /// `baseline` is subtracted.
  void add(Ratio observation, Ratio baseline = {});

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Ratio total() const { return {sums_[0], sums_[1]}; }
  [[nodiscard]] double value() const;
  [[nodiscard]] double standard_error() const;
  [[nodiscard]] Estimate estimate() const;

 private:
  using Vector = std::array<double, 4>;

  std::size_t size_ = 0;
  Vector sums_{};
  Vector means_{};
  std::array<Vector, 4> comoments_{};
};

/// The value that Student's t passes, in either direction, with probability `risk`.
double t_quantile(std::size_t degrees_of_freedom, double risk = 0.05);

}  // namespace chromasim
