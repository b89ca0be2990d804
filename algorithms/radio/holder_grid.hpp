#pragma once

#include <algorithm>
#include <vector>

#include <boost/container/small_vector.hpp>

#include "algorithms/radio/plane_tiles.hpp"
#include "algorithms/radio/radio.hpp"
#include "chromasim/types.hpp"

namespace chromasim {

/// The colored users, by lowest color and by the tile of the plane in which their sender stands.
///
/// Measured powers have no plane, so there is one tile. The users are then listed by site too.
class HolderGrid {
 public:
  using Tiles = PlaneTiles::Tiles;

  /// `radio` must outlive it. Senders that can reach each other's receivers are in the same tile
  /// or in touching ones.
  HolderGrid(const Radio& radio, std::size_t colors);

  [[nodiscard]] std::uint32_t tile_of(Point2 at) const { return tiles_.tile_of(at); }
  /// The tile and those that touch it.
  [[nodiscard]] Tiles around(std::uint32_t tile) const { return tiles_.around(tile); }

  /// Whether `test` holds for each holder of `color` that a user at `site`, amid these tiles, may
  /// hear or disturb. It may be asked about other holders too.
  template <class Test>
  [[nodiscard]] bool all_holders(const Tiles& tiles, Site site, Color color,
                                 const Test& test) const {
    if (lists_by_site() && holders(0, color).size() > 2 * audible_->reach(site).size()) {
      return std::ranges::all_of(audible_holders(site, color), test);
    }
    return all_in_tiles(tiles, color, test);
  }

  /// The same, without a look at the sites.
  template <class Test>
  [[nodiscard]] bool all_in_tiles(const Tiles& tiles, Color color, const Test& test) const {
    return std::ranges::all_of(
        tiles, [&](std::uint32_t tile) { return std::ranges::all_of(holders(tile, color), test); });
  }

  [[nodiscard]] bool lists_by_site() const { return audible_ != nullptr; }

  void insert(std::uint32_t tile, Site site, Color color, Vertex v);
  void erase(std::uint32_t tile, Site site, Vertex v);

 private:
  using List = boost::container::small_vector<Vertex, 10>;

  /// With so few, it is quicker to go through all holders of a color.
  static constexpr std::size_t few_sites = 64;

  /// Where a colored user is listed.
  struct Entry {
    Color color = no_color;
    std::uint32_t position = 0;
  };

  [[nodiscard]] const List& holders(std::uint32_t tile, Color color) const {
    return lists_[tile * colors_ + color - 1];
  }
  [[nodiscard]] List audible_holders(Site site, Color color) const;

  PlaneTiles tiles_;
  std::size_t colors_;
  std::vector<List> lists_;
  std::vector<Entry> entries_;  // by vertex
  // Only with measured powers.
  const SiteGraph* audible_;
  std::vector<boost::container::small_vector<Vertex, 2>> by_site_;
};

}  // namespace chromasim
