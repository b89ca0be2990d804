#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <boost/container/static_vector.hpp>

#include "algorithms/radio/plane.hpp"

namespace chromasim {

/// A plane cut into tiles, so that two places within some range lie in the same tile or in touching
/// ones.
class PlaneTiles {
 public:
  using Tiles = boost::container::static_vector<std::uint32_t, 9>;

  /// The tiles are wider than `range` if there would otherwise be more than about `most`.
  PlaneTiles(const Plane& plane, double range, double most);

  [[nodiscard]] std::size_t size() const { return columns_ * rows_; }
  [[nodiscard]] std::uint32_t tile_of(Point2 at) const;
  /// The tile and those that touch it.
  [[nodiscard]] Tiles around(std::uint32_t tile) const;

 private:
  Plane plane_;
  std::size_t columns_ = 1;
  std::size_t rows_ = 1;
};

/// For each of the points, in rising order: those at most `range` away, itself among them.
std::vector<std::vector<std::uint32_t>> points_within(std::span<const Point2> points,
                                                      const Plane& plane, double range);

}  // namespace chromasim
