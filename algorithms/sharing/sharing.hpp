#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "algorithms/constraints/spectrum.hpp"

namespace chromasim {

/// What two users ask of each other under sharing.
struct SharedLink {
  /// The cost of holding a color in common.
  double weight = 0;
  /// The cost of holding nearby colors, before `Sharing::adjacent` scales it.
  double adjacent_weight = 0;
  /// The least distance between their colors. This is a hard rule.
  std::uint32_t separation = 0;
};

/// What a file says of two sites, or of one with itself.
struct SiteLink {
  Site a;
  Site b;
  SharedLink link;
};

/// The costs and the hard rules of a point at which linked users may hold one color.
///
/// Two users cost their link's weight if their blocks overlap. If the blocks' nearest ends are d
/// apart, they cost its adjacent weight times `adjacent[d - 1]`. Under a radio the weight follows
/// from the powers, and counts for each pair of their colors, at the share that leaks that far.
class Sharing {
 public:
  /// The factors of a link's two weights.
  struct Overlap {
    double same = 0;
    double near = 0;
  };

  /// Gives each site with itself `same_site`, and each pair of adjacent sites `link`. The pairs of
  /// `given`, which must interfere, get their own weights, and the larger separation.
  void link_sites(const SiteGraph& sites, SharedLink same_site, std::span<const SiteLink> given);

  /// In the order of `SiteGraph::reach`.
  [[nodiscard]] std::span<const SharedLink> links_around(Site site) const {
    return {links_.data() + starts_[site], links_.data() + starts_[site + 1]};
  }

  [[nodiscard]] Overlap overlap(Block a, Block b) const;

  [[nodiscard]] double cost(const SharedLink& of, Block a, Block b) const {
    const Overlap factors = overlap(a, b);
    return std::min(of.weight * factors.same + of.adjacent_weight * factors.near, highest_cost());
  }

  [[nodiscard]] static bool breaks(const SharedLink& of, Block a, Block b) {
    return of.separation > 0 && are_too_near(a, b, of.separation);
  }

  /// No pair costs more. Under a radio this is a cap, since a link that is drowned cannot get
  /// worse.
  [[nodiscard]] double highest_cost() const {
    constexpr double thirty_decibels = 1000;
    const double heaviest = starts_.empty() ? link.weight : largest_given_;
    return by_radio ? thirty_decibels : heaviest;
  }

  /// Whether any link has a separation.
  [[nodiscard]] bool has_separations() const {
    return has_given_separations_ || link.separation > 0;
  }

  /// Whether many users are expected on each color of a site, so that sums by site pay.
  bool has_crowded_sites = false;
  /// The shares that count 1, 2, … colors away.
  std::vector<double> adjacent;
  /// Whether the radio gives the weights. The links then have only separations.
  bool by_radio = false;
  /// Under a radio with measured powers: the pairs of sites of which one hears the other. Where it
  /// is null, anyone may hear anyone.
  std::shared_ptr<const SiteGraph> audible;
  /// For any two neighbors in a graph without sites.
  SharedLink link;

 private:
  std::vector<std::size_t> starts_;
  std::vector<SharedLink> links_;
  double largest_given_ = 0;
  bool has_given_separations_ = false;
};

}  // namespace chromasim
