#pragma once

#include <optional>
#include <span>
#include <vector>

#include "algorithms/cells/keyed_draws.hpp"
#include "algorithms/radio/plane.hpp"
#include "chromasim/types.hpp"

namespace chromasim {

/// The antenna of a site. Lengths are in metres, and angles in degrees.
struct Sender {
  Point2 at;
  double height = 0;
  /// Clockwise from the y axis. It has none if it faces no way.
  std::optional<double> azimuth = {};
  /// From straight up.
  double tilt = 90;
  /// In dBm.
  double power = 0;
};

/// The ground around each mast on which users are placed.
struct CellShape {
  /// A hexagon has a corner on top. Otherwise it is a disc.
  bool is_hexagon = false;
  double radius = 1;
  /// Nobody is placed nearer to the mast.
  double min_distance = 0;
};

/// The sites of a network, grouped into masts, and the ground that they serve.
class CellMap {
 public:
  /// The sites that have the same place and height.
  struct Mast {
    Point2 at;
    double height = 0;
    /// The first of the masts at this place, which all have the same shadowing.
    std::uint32_t location = 0;
    std::vector<Site> sites = {};
  };

  /// A receiver hears no mast that is farther than `cutoff` along the ground.
  CellMap(std::vector<Sender> senders, const Plane& plane, CellShape shape, double cutoff);

  [[nodiscard]] const std::vector<Sender>& senders() const { return senders_; }
  [[nodiscard]] const std::vector<Mast>& masts() const { return masts_; }
  [[nodiscard]] const Plane& plane() const { return plane_; }
  [[nodiscard]] const CellShape& shape() const { return shape_; }
  [[nodiscard]] double cutoff() const { return cutoff_; }
  [[nodiscard]] std::uint32_t mast_of(Site site) const { return cells_[site].mast; }

  /// In rising order: all masts that someone on the ground around `mast` may hear.
  [[nodiscard]] std::span<const std::uint32_t> masts_near(std::uint32_t mast) const {
    return near_[near_.size() > 1 ? mast : 0];
  }
  /// The nearest to `at` among the masts near `mast`.
  [[nodiscard]] std::uint32_t nearest_mast(Point2 at, std::uint32_t mast) const;
  /// Whether `at` lies on the ground around `mast`.
  [[nodiscard]] bool covers(std::uint32_t mast, Point2 at) const {
    return contains(plane_.step(masts_[mast].at, at));
  }

  /// A uniform place in the cell of `site`. The sites at one place that face some way divide its
  /// ground into wedges, whose borders lie halfway between their azimuths.
  [[nodiscard]] Point2 draw_place(Site site, const KeyedDraws& draws) const;

 private:
  struct Cell {
    std::uint32_t mast = 0;
    // Its wedge, in whole turns.
    float middle = 0;
    float width = 1;
  };

  [[nodiscard]] bool contains(Point2 offset) const;

  std::vector<Sender> senders_;
  Plane plane_;
  CellShape shape_;
  double cutoff_;
  std::vector<Mast> masts_;
  std::vector<Cell> cells_;  // by site
  /// By mast, or without a cutoff one list for all.
  std::vector<std::vector<std::uint32_t>> near_;
};

}  // namespace chromasim
