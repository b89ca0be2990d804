#include "algorithms/radio/holder_grid.hpp"

#include <algorithm>

#include "algorithms/core/grid_lines.hpp"

namespace chromasim {

HolderGrid::HolderGrid(const Plane& plane, double range, std::size_t colors)
    : plane_(plane), colors_(colors) {
  const double most_tiles = 0x1p20 / static_cast<double>(colors);
  const double side =
      std::max(range * (1 + 1e-9), std::sqrt(plane.breadth() * plane.height() / most_tiles));
  const auto lines_in = [&](double length) {
    return static_cast<std::size_t>(std::max(std::min(length / side, most_tiles), 1.0));
  };
  columns_ = lines_in(plane.breadth());
  rows_ = lines_in(plane.height());
  lists_.resize(columns_ * rows_ * colors);
}

std::uint32_t HolderGrid::tile_of(Point2 at) const {
  if (lists_.size() == colors_) {
    return 0;
  }
  const Point2 shares = plane_.shares(at);
  return static_cast<std::uint32_t>(line_at(std::max(shares.y, 0.0), rows_) * columns_ +
                                    line_at(std::max(shares.x, 0.0), columns_));
}

HolderGrid::Tiles HolderGrid::around(std::uint32_t tile) const {
  Tiles tiles;
  if (lists_.size() == colors_) {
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

void HolderGrid::erase(std::uint32_t tile, Color color, Vertex v) {
  List& list = lists_[tile * colors_ + color - 1];
  *std::find(list.begin(), list.end(), v) = list.back();
  list.pop_back();
}

}  // namespace chromasim
