#include "sim/input/sites/projection.hpp"

#include <algorithm>
#include <numbers>

namespace chromasim {
namespace {

/// x is the longitude and y the latitude, in radians.
Point2 centre_on_earth(const std::vector<Point2>& angles) {
  Point2 across;
  double up = 0;
  for (const auto [longitude, latitude] : angles) {
    across = across + std::cos(latitude) * Point2{std::cos(longitude), std::sin(longitude)};
    up += std::sin(latitude);
  }
  return {std::atan2(across.y, across.x), std::atan2(up, std::hypot(across.x, across.y))};
}

Point2 projected(Point2 at, Point2 centre) {
  const double towards = std::cos(at.y) * std::cos(at.x - centre.x);
  const double nearness = 1 + std::sin(centre.y) * std::sin(at.y) + std::cos(centre.y) * towards;
  const Point2 direction{std::cos(at.y) * std::sin(at.x - centre.x),
                         std::cos(centre.y) * std::sin(at.y) - std::sin(centre.y) * towards};
  return 2 * earth_radius / std::max(nearness, 1e-9) * direction;
}

}  // namespace

std::vector<Point2> in_plane(const SiteSet& sites) {
  std::vector<Point2> points(sites.x.size());
  for (std::size_t site = 0; site < points.size(); ++site) {
    points[site] =
        (sites.on_earth ? std::numbers::pi / 180 : 1) * Point2{sites.x[site], sites.y[site]};
  }
  if (sites.on_earth) {
    const Point2 centre = centre_on_earth(points);
    for (Point2& point : points) {
      point = projected(point, centre);
    }
  }
  const Point2 corner{std::ranges::min(points, {}, &Point2::x).x,
                      std::ranges::min(points, {}, &Point2::y).y};
  for (Point2& point : points) {
    point = point - corner;
  }
  return points;
}

}  // namespace chromasim
