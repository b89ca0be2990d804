#pragma once

#include "algorithms/radio/plane.hpp"
#include "analysis/results/layout.hpp"

namespace chromasim {

inline constexpr double earth_radius = 6'371'008.8;  // the mean, in metres

/// The sites in a plane, moved so that the least x and y are 0. Those on the earth are projected
/// stereographically about their centre: at 500 km from it, lengths are 0.15% too long.
std::vector<Point2> in_plane(const SiteSet& sites);

}  // namespace chromasim
