#pragma once

#include "algorithms/search/frozen_graph.hpp"
#include "chromasim/random.hpp"

namespace chromasim {

/// PartialCol (Blöchliger and Zufferey): a tabu search over proper partial colorings. A move colors
/// a vertex and uncolors the neighbors that hold that color.
///
/// Improves `colors` until at most `enough` vertices are uncolored, or `moves` moves are made.
void partial_col(const FrozenGraph& graph, std::size_t k, FrozenColors& colors, std::size_t enough,
                 std::size_t moves, Random& random);

}  // namespace chromasim
