#pragma once

#include "algorithms/recolorings/region.hpp"
#include "chromasim/colorer.hpp"

namespace chromasim {

/// Searches `region.users` for a coloring that serves more, with `moves` moves for each offered
/// user. Those who had a color before the decision, or lost it to a move or an outage, keep one;
/// other offered users may give way to more.
void admit_by_ejection(Decision& decision, const Region& region, std::size_t moves);

}  // namespace chromasim
