#pragma once

#include <concepts>
#include <functional>
#include <span>

namespace chromasim {

/// The mean share of a sender's power that arrives, as a function of the squared distance along the
/// ground, in m².
class Gain {
 public:
  Gain() = default;
  template <std::invocable<double> Formula>
  explicit Gain(const Formula& formula)
      : of_one_(formula), of_each_([formula](std::span<double> values) {
          for (double& value : values) {
            value = formula(value);
          }
        }) {}

  double operator()(double squared) const { return of_one_(squared); }
  /// Replaces each squared distance by its gain, several at a time where the formula allows.
  void apply(std::span<double> values) const { of_each_(values); }

 private:
  std::function<double(double)> of_one_;
  std::function<void(std::span<double>)> of_each_;
};

}  // namespace chromasim
