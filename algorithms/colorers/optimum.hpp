#pragma once

#include "algorithms/search/largest_subgraph.hpp"
#include "chromasim/colorer.hpp"

namespace chromasim {

/// Bounds the optimum of a network without touching its coloring.
OptimumBounds bound_optimum(const Graph& graph, const Coloring& coloring);

}  // namespace chromasim
