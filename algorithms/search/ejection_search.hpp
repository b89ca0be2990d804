#pragma once

#include <vector>

#include "algorithms/search/frozen_graph.hpp"
#include "chromasim/random.hpp"

namespace chromasim {

struct EjectionGoal {
  /// It stops when at most this many vertices are uncolored, or after that many moves.
  std::size_t enough = 0;
  std::size_t moves = 0;
  /// If not empty, for each vertex: whether it must keep a color, and the one that it prefers or 0.
  std::vector<bool> required = {};
  FrozenColors homes = {};
};

/// Improves the proper partial coloring `colors` by a tabu search. A move colors a random uncolored
/// vertex and ejects those in its way, choosing the color at which they weigh least. A vertex's
/// weight is about how long it has lately waited, so those that are hard to place come to stay.
/// If no vertex is required, a long search starts afresh now and then.
void ejection_search(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                     const EjectionGoal& goal, Random& random);

}  // namespace chromasim
