#pragma once

#include "sim/engine/models.hpp"
#include "sim/support/json.hpp"

namespace chromasim {

/// What an outdoor user would get at each point of a grid: its strongest `site`, from 1, the
/// `coupling_loss` from that, and its `sinr` on its best color while all sites send on all of
/// theirs. There is no shadowing, and a path is in line of sight where that is the likelier.
///
/// Each is a list of rows, for the coordinates `x` and `y` in metres, with null off the network's
/// ground. `senders` has each site's x, y and azimuth. Throws unless the radio has cells.
Json coverage_map(const Conditions& conditions);

}  // namespace chromasim
