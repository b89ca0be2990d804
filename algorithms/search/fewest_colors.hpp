#pragma once

#include "algorithms/search/frozen_graph.hpp"

namespace chromasim {

/// Colors all sites with as few colors as a limited search finds: DSATUR, then local search and
/// SAT.
FrozenColors color_sites(const std::shared_ptr<const SiteGraph>& sites);

}  // namespace chromasim
