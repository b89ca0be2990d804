#pragma once

#include <vector>

#include "algorithms/radio/holder_grid.hpp"

namespace chromasim {

/// The colors on which each site sends, where its users take turns: those that any of them holds.
class SiteEmissions {
 public:
  /// `radio` must have sites, and outlive it.
  SiteEmissions(const Radio& radio, std::size_t colors)
      : sites_(radio.site_count()), holders_(sites_ * colors), grid_(radio, colors) {}

  /// Counts one more holder. Returns whether the site, which stands in `tile`, begins to send.
  bool add_holder(std::uint32_t tile, Site site, Color color) {
    const bool begins = ++holders_[index(site, color)] == 1;
    if (begins) {
      grid_.insert(tile, site, color, index(site, color));
    }
    return begins;
  }

  /// Counts one fewer. Returns whether the site stops sending.
  bool remove_holder(std::uint32_t tile, Site site, Color color) {
    const bool stops = --holders_[index(site, color)] == 0;
    if (stops) {
      grid_.erase(tile, site, index(site, color));
    }
    return stops;
  }

  /// Calls `visit(other)` for each other site that sends on `color`, and that a user of `site` may
  /// hear.
  template <class Visitor>
  void for_each_sender(std::uint32_t tile, Site site, Color color, const Visitor& visit) const {
    const std::size_t first = index(Site{0}, color);
    std::ignore = grid_.all_holders(grid_.around(tile), site, color, [&](Vertex emission) {
      if (const Site other{emission - first}; other != site) {
        visit(other);
      }
      return true;
    });
  }

 private:
  /// The grid lists each pair of a site and a color as if it were a user.
  [[nodiscard]] Vertex index(Site site, Color color) const {
    return Vertex{(color - 1) * sites_ + site};
  }

  std::size_t sites_;
  std::vector<std::uint32_t> holders_;
  HolderGrid grid_;
};

}  // namespace chromasim
