#include "sim/study/precision.hpp"

#include <algorithm>
#include <cmath>

namespace chromasim {

std::size_t replications_needed(const Estimate& estimate, std::size_t done,
                                const Precision& precision) {
  const double half_width = std::max(estimate.high - estimate.value, estimate.value - estimate.low);
  const double allowed = precision.share * estimate.value;
  // What was never seen, or has no interval yet, is not known to any relative precision.
  const bool unseen = estimate.value == 0 || std::isnan(half_width);
  if (std::isnan(estimate.value) || (half_width <= allowed && !unseen)) {
    return done;
  }
  const double factor = unseen ? 4 : std::clamp(std::pow(half_width / allowed, 2), 1.1, 4.0);
  return static_cast<std::size_t>(std::ceil(factor * static_cast<double>(done)));
}

}  // namespace chromasim
