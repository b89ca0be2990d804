// Cross-checks of where the sites of a file lie.
#pragma once

#include <utility>

#include "analysis/results/layout.hpp"

namespace chromasim {

/// The width and height of the map: in metres on the earth, else in the unit of x and y.
std::pair<double, double> map_size(const SiteSet& sites);

/// Whether x and y are in the range of degrees, with decimals, and away from 0 as lengths seldom
/// are.
bool look_like_degrees(const SiteSet& sites);

/// Whether some sites lie at 0, 0 and the others far from it. Exports write that for no position.
bool has_stray_zeros(const SiteSet& sites);

}  // namespace chromasim
