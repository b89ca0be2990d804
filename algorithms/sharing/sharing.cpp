#include "algorithms/sharing/sharing.hpp"

#include <algorithm>

namespace chromasim {

void Sharing::link_sites(const SiteGraph& sites, SharedLink same_site,
                         std::span<const SiteLink> given) {
  starts_.assign(1, 0);
  links_.reserve(sites.size() + 2 * sites.edge_count());
  for (Site site{0}; site < sites.size(); ++site) {
    links_.push_back(same_site);
    links_.insert(links_.end(), sites.neighbors(site).size(), link);
    starts_.push_back(links_.size());
  }
  const auto set = [&](Site from, Site to, const SharedLink& own) {
    const auto neighbors = sites.neighbors(from);
    const auto place = std::lower_bound(neighbors.begin(), neighbors.end(), to) - neighbors.begin();
    SharedLink& known = links_[starts_[from] + (from == to ? 0 : 1 + place)];
    const std::uint32_t separation = std::max(known.separation, own.separation);
    known = by_radio ? SharedLink{} : own;
    known.separation = separation;
  };
  for (const auto& [a, b, own] : given) {
    set(a, b, own);
    set(b, a, own);
  }
  for (const SharedLink& own : links_) {
    largest_given_ = std::max({largest_given_, own.weight, own.adjacent_weight});
    has_given_separations_ |= own.separation > 0;
  }
}

Sharing::Overlap Sharing::overlap(Block a, Block b) const {
  const auto share = [&](std::size_t distance) {
    return distance <= adjacent.size() ? adjacent[distance - 1] : 0;
  };
  const std::size_t later_start = std::max(a.lowest, b.lowest);
  const std::size_t earlier_end = std::min(a.lowest + a.width, b.lowest + b.width) - 1;
  if (!by_radio) {
    return later_start <= earlier_end ? Overlap{1, 0}
                                      : Overlap{0, share(later_start - earlier_end)};
  }
  const auto common = [](Block one, Block other, std::size_t shift) {
    const std::size_t start = std::max(one.lowest + shift, other.lowest);
    return static_cast<double>(
        std::max(std::min(one.lowest + shift + one.width, other.lowest + other.width), start) -
        start);
  };
  double sum = common(a, b, 0);
  for (std::size_t distance = 1; distance <= adjacent.size(); ++distance) {
    sum += (common(a, b, distance) + common(b, a, distance)) * share(distance);
  }
  return {sum, 0};
}

}  // namespace chromasim
