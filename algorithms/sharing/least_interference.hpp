#pragma once

#include "algorithms/sharing/cost_graph.hpp"

namespace chromasim {

/// What is proved of the best assignment of a problem.
struct InterferenceBounds {
  /// It leaves at least this many users unserved.
  std::size_t unserved = 0;
  double interference = 0;
};

/// Searches by branch and bound for the assignment that serves the most users, and among those has
/// the least interference. Pins, prices and changes play no part.
///
/// `assigned` must break no rule, and is replaced where a better one is found. If no step needs
/// more than `work_limit` nodes, the result is optimal, and the bounds are its own figures.
InterferenceBounds prove_least_interference(const CostProblem& problem, FrozenColors& assigned,
                                            std::size_t work_limit);

}  // namespace chromasim
