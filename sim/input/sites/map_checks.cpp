#include "sim/input/sites/map_checks.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sim/input/sites/projection.hpp"

namespace chromasim {
namespace {

struct Extremes {
  void add(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  [[nodiscard]] double length() const { return std::max(high - low, 0.0); }
  [[nodiscard]] double gap_to_zero() const { return std::max({low, -high, 0.0}); }

  double low = HUGE_VAL;
  double high = -HUGE_VAL;
};

/// Around the sites, or around those that are not at 0, 0.
struct MapBounds {
  MapBounds(const SiteSet& sites, bool with_zeros) {
    for (std::size_t i = 0; i < sites.x.size(); ++i) {
      if (with_zeros || sites.x[i] != 0 || sites.y[i] != 0) {
        x.add(sites.x[i]);
        y.add(sites.y[i]);
        ++count;
      }
    }
  }
  [[nodiscard]] double diagonal() const { return std::hypot(x.length(), y.length()); }
  [[nodiscard]] double gap_to_zero() const { return std::hypot(x.gap_to_zero(), y.gap_to_zero()); }

  Extremes x;
  Extremes y;
  std::size_t count = 0;
};

}  // namespace

std::pair<double, double> map_size(const SiteSet& sites) {
  const MapBounds bounds(sites, true);
  if (!sites.on_earth) {
    return {bounds.x.length(), bounds.y.length()};
  }
  Extremes eastward;  // for a map across the date line
  for (const double longitude : sites.x) {
    eastward.add(longitude < 0 ? longitude + 360 : longitude);
  }
  constexpr double degree = std::numbers::pi / 180;
  const double across = std::min(bounds.x.length(), eastward.length());
  return {earth_radius * degree * across * std::cos(degree * bounds.y.gap_to_zero()),
          earth_radius * degree * bounds.y.length()};
}

bool look_like_degrees(const SiteSet& sites) {
  const MapBounds bounds(sites, false);
  const auto has_decimals = [&](double scale) {
    return std::ranges::any_of(
        sites.y, [&](double y) { return std::abs(y * scale - std::round(y * scale)) > 1e-6; });
  };
  if (bounds.count < 2 || bounds.x.low < -180 || bounds.x.high > 180 || bounds.y.low < -90 ||
      bounds.y.high > 90) {
    return false;
  }
  return bounds.gap_to_zero() > (has_decimals(1000) ? 1 : 5) * bounds.diagonal() &&
         has_decimals(10);
}

bool has_stray_zeros(const SiteSet& sites) {
  const MapBounds others(sites, false);
  if (others.count == sites.x.size() || others.count < 2 ||
      others.x.length() + others.y.length() == 0) {
    return false;
  }
  const bool is_on_an_axis =
      (others.x.low == 0 && others.x.high == 0) || (others.y.low == 0 && others.y.high == 0);
  return !is_on_an_axis && others.gap_to_zero() > (sites.on_earth ? 2 : 20 * others.diagonal());
}

}  // namespace chromasim
