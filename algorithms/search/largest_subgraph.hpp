#pragma once

#include "algorithms/search/frozen_graph.hpp"
#include "chromasim/colorer.hpp"

namespace chromasim {

using detail::OptimumBounds;

/// Improves the proper partial coloring `colors` until it serves `low` vertices. `work_limit` is in
/// conflicts of the SAT solver, for each question put to it, and scales the local search too.
OptimumBounds color_most(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                         std::size_t work_limit);

}  // namespace chromasim
