#pragma once

#include "analysis/results/layout.hpp"
#include "chromasim/site_graph.hpp"

namespace chromasim {

/// Links the sites that are at most `radius` apart: in metres along a great circle if they are on
/// the earth, else in their own unit. `heights` is by site in that unit, or empty. If the links
/// would be too many, it throws `SettingError` under `key`.
SiteGraph link_within(const SiteSet& sites, std::span<const double> heights, double radius,
                      const std::string& key);

struct NearestSite {
  Site site;
  double distance = 0;
};

/// For each place, the nearest site on the map; of equally near ones, the first. Among the
/// sectors of a mast it is the one that best faces the place.
std::vector<NearestSite> nearest_sites(const SiteSet& sites, const SiteSet& places);

}  // namespace chromasim
