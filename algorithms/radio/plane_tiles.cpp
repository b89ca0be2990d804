#include "algorithms/radio/plane_tiles.hpp"

#include <algorithm>

#include "algorithms/core/grid_lines.hpp"

namespace chromasim {

PlaneTiles::PlaneTiles(const Plane& plane, double range, double most) : plane_(plane) {
  const double side =
      std::max(range * (1 + 1e-9), std::sqrt(plane.breadth() * plane.height() / most));
  const auto lines_in = [&](double length) {
    return static_cast<std::size_t>(std::max(std::min(length / side, most), 1.0));
  };
  columns_ = lines_in(plane.breadth());
  rows_ = lines_in(plane.height());
}

std::uint32_t PlaneTiles::tile_of(Point2 at) const {
  if (size() == 1) {
    return 0;
  }
  const auto line = [&](double share, std::size_t lines) {
    const bool has_image_inside = plane_.wraps() && share < -1e-9;
    return line_at(has_image_inside ? share - std::floor(share) : std::max(share, 0.0), lines);
  };
  const Point2 shares = plane_.shares(at);
  return static_cast<std::uint32_t>(line(shares.y, rows_) * columns_ + line(shares.x, columns_));
}

PlaneTiles::Tiles PlaneTiles::around(std::uint32_t tile) const {
  Tiles tiles;
  if (size() == 1) {
    tiles.push_back(0);
    return tiles;
  }
  for (const std::size_t row : lines_beside(tile / columns_, rows_, plane_.wraps())) {
    for (const std::size_t column : lines_beside(tile % columns_, columns_, plane_.wraps())) {
      tiles.push_back(static_cast<std::uint32_t>(row * columns_ + column));
    }
  }
  return tiles;
}

std::vector<std::vector<std::uint32_t>> points_within(std::span<const Point2> points,
                                                      const Plane& plane, double range) {
  const PlaneTiles tiles(plane, range, 4 * static_cast<double>(points.size()));
  std::vector<std::vector<std::uint32_t>> by_tile(tiles.size());
  for (std::uint32_t point = 0; point < points.size(); ++point) {
    by_tile[tiles.tile_of(points[point])].push_back(point);
  }
  const double reach = range * range * (1 + 1e-9);  // a distance of just `range` counts
  std::vector<std::vector<std::uint32_t>> near;
  for (const Point2 at : points) {
    std::vector<std::uint32_t>& found = near.emplace_back();
    for (const std::uint32_t tile : tiles.around(tiles.tile_of(at))) {
      std::ranges::copy_if(by_tile[tile], std::back_inserter(found), [&](std::uint32_t other) {
        return plane.squared_distance(at, points[other]) <= reach;
      });
    }
    std::ranges::sort(found);
  }
  return near;
}

}  // namespace chromasim
