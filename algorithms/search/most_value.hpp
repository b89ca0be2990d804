#pragma once

#include "algorithms/search/frozen_graph.hpp"

namespace chromasim {

/// Improves the proper partial coloring `colors`, for the sum of the values of the colored
/// vertices. Returns an upper bound on that sum, which `colors` meets if it is proved optimal.
/// `work_limit` is in conflicts of the SAT solver, for each component, and scales the local search.
double color_most_value(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                        std::size_t work_limit);

}  // namespace chromasim
