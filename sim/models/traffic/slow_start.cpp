#include "sim/models/traffic/slow_start.hpp"

#include <cmath>

#include <fmt/format.h>

namespace chromasim {
namespace {

/// Nobody would wait for a longer warm-up.
constexpr double hopeless_warmup = 1e9;

double rounded_up_to_two_digits(double value) {
  const double unit = std::pow(10, std::max(std::floor(std::log10(value)) - 1, 0.0));
  return std::ceil(value / unit) * unit;
}

}  // namespace

double recorded_shortfall(const Duration& duration, const Conditions& conditions) {
  constexpr int steps = 100;
  const double step = static_cast<double>(conditions.periods) / steps;
  double sum = 0;
  for (int i = 0; i < steps; ++i) {
    sum += duration.shortfall(static_cast<double>(conditions.warmup) + (i + 0.5) * step);
  }
  return sum / steps;
}

double settling_periods(const Duration& duration) {
  double periods = 3 * duration.mean();
  while (duration.shortfall(periods) > 0.01 && periods < hopeless_warmup) {
    periods *= 1.05;
  }
  return rounded_up_to_two_digits(periods);
}

std::optional<std::string> slow_start_warning(const Duration& duration,
                                              const Conditions& conditions, const char* key,
                                              const char* things) {
  if (recorded_shortfall(duration, conditions) <= 0.05) {
    return std::nullopt;
  }
  const double needed = settling_periods(duration);
  return fmt::format(
      "{0}: a run begins without {1}, and they last so long that the recorded periods have too few "
      "of them, so the results are not long-run means; {2}",
      key, things,
      needed < hopeless_warmup ? fmt::format("set `warmup: {:.0f}`", needed)
                               : "no warm-up can mend that, so choose a shorter mean or tail");
}

}  // namespace chromasim
