#pragma once

#include "algorithms/search/plain_graph.hpp"
#include "algorithms/search/spaced_graph.hpp"
#include "chromasim/colorer.hpp"

namespace chromasim {

using detail::OptimumBounds;

/// Improves the proper partial coloring `colors` until it serves `low` vertices. `work_limit` is in
/// conflicts of the SAT solver, for each question put to it, and scales the local search too.
OptimumBounds color_most(const PlainGraph& graph, std::size_t k, PlainColors& colors,
                         std::size_t work_limit);
/// The same under spectrum rules.
OptimumBounds color_most(const SpacedGraph& graph, PlainColors& colors, std::size_t work_limit);

}  // namespace chromasim
