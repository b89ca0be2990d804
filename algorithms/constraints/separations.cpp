#include "algorithms/constraints/separations.hpp"

#include <algorithm>

namespace chromasim {

Separations::Separations(const SiteGraph& sites, std::size_t same_site, std::size_t adjacent,
                         std::span<const SiteSeparation> given)
    : starts_(1) {
  near_.reserve(sites.size() + 2 * sites.edge_count());
  for (Site site{0}; site < sites.size(); ++site) {
    for (const Site other : sites.reach(site)) {
      near_.push_back({other, static_cast<std::uint32_t>(other == site ? same_site : adjacent)});
    }
    starts_.push_back(near_.size());
  }
  const auto raise = [&](Site from, Site to, std::uint32_t separation) {
    const auto neighbors = sites.neighbors(from);
    const auto place = std::lower_bound(neighbors.begin(), neighbors.end(), to) - neighbors.begin();
    Near& near = near_[starts_[from] + (from == to ? 0 : 1 + place)];
    near.separation = std::max(near.separation, separation);
  };
  for (const auto& [a, b, separation] : given) {
    raise(a, b, separation);
    raise(b, a, separation);
  }
  for (Site site{0}; site < sites.size(); ++site) {
    std::stable_sort(near_.data() + starts_[site], near_.data() + starts_[site + 1],
                     [](Near a, Near b) { return a.separation > b.separation; });
    largest_ = std::max<std::size_t>(largest_, around(site).front().separation);
  }
}

std::size_t Separations::between(Site a, Site b) const {
  const auto found = std::ranges::find(around(a), b, &Near::site);
  return found != around(a).end() ? found->separation : 0;
}

}  // namespace chromasim
