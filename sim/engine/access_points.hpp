// Wi-Fi with flows. An access point keeps its channel while it is idle, and its flows have no
// other.
#pragma once

#include "sim/engine/models.hpp"

namespace chromasim {

/// The block that `colorer` gives each site when all of them are on the air, as under `always_on`.
/// Its lowest color is 0 at a site that gets none.
std::vector<Block> plan_access_points(const Conditions& always_on, std::size_t replication,
                                      const NamedColorer& colorer);

/// Gives each user the block of its site. `blocks` must outlive it.
std::unique_ptr<Colorer> follow_access_points(const std::vector<Block>& blocks);

}  // namespace chromasim
