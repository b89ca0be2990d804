#pragma once

#include <vector>

#include <boost/container/small_vector.hpp>
#include <boost/container/static_vector.hpp>

#include "algorithms/radio/plane.hpp"
#include "chromasim/types.hpp"

namespace chromasim {

/// The colored users, by lowest color and by the tile of the plane in which their sender stands.
class HolderGrid {
 public:
  using Tiles = boost::container::static_vector<std::uint32_t, 9>;
  using List = boost::container::small_vector<Vertex, 10>;

  /// Senders within `range` of each other are in the same tile or in touching ones.
  HolderGrid(const Plane& plane, double range, std::size_t colors);

  [[nodiscard]] std::uint32_t tile_of(Point2 at) const;
  /// The tile and those that touch it.
  [[nodiscard]] Tiles around(std::uint32_t tile) const;

  [[nodiscard]] const List& holders(std::uint32_t tile, std::size_t color) const {
    return lists_[tile * colors_ + color - 1];
  }
  void insert(std::uint32_t tile, Color color, Vertex v) {
    lists_[tile * colors_ + color - 1].push_back(v);
  }
  void erase(std::uint32_t tile, Color color, Vertex v);

 private:
  Plane plane_;
  std::size_t colors_;
  std::size_t columns_ = 1;
  std::size_t rows_ = 1;
  std::vector<List> lists_;
};

}  // namespace chromasim
