#pragma once

#include <memory>
#include <vector>

#include "sim/engine/models.hpp"
#include "sim/models/traffic/duration.hpp"

namespace chromasim {

/// Each of `colors`, while it is usable, is struck at `rate` a period, and barred for `duration`.
struct OutageLaw {
  /// The pairs of a color and a place that can be struck.
  [[nodiscard]] std::size_t targets() const {
    return colors.size() * std::max(sites, std::size_t{1});
  }

  /// Whether some outage is under way for more than a thousandth of the time.
  [[nodiscard]] bool take_noticeable_time() const {
    return static_cast<double>(targets()) * rate * duration.mean() > 1e-3;
  }

  double rate;
  Duration duration;
  std::vector<Color> colors;
  /// If not 0, the colors of each of so many sites are struck on their own.
  std::size_t sites;
};

std::unique_ptr<Traffic> make_outages(std::shared_ptr<const OutageLaw> law);

}  // namespace chromasim
