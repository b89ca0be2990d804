#pragma once

#include <functional>

#include "algorithms/sharing/cost_table.hpp"

namespace chromasim {

/// An assignment that no single move improves, which is where a search starts. Users without a
/// color in `start` get one first.
FrozenColors descend(const PackedLinks& links, const FrozenColors& start);

/// What a typical conflict of `assigned` costs, from which a search takes its temperatures. Without
/// any conflict it is a light link's weight, and without any weight, an unserved user's cost.
double typical_conflict(const PackedLinks& links, const FrozenColors& assigned);

struct AnnealingSchedule {
  /// Gets the sweeps that are done, and returns the share of the search that is. From 1 on it ends.
  std::function<double(std::size_t)> progress;
  /// That of a good assignment.
  double typical_conflict = 1;
  std::uint64_t seed = 1;
  /// At first a change costs this many times the temperature more than its price, and less and less
  /// later. A hot search forgets the current colors without that, since the price is small.
  double surcharge = 0;
};

/// The best assignment that simulated annealing finds from `start`, which should be one from
/// `descend`. It is no worse than that.
///
/// It may break rules on its way. Each has a penalty of its own, which rises while it stays broken,
/// so that only the rules that are hard to keep become barriers. Under `max_changes`, the price of
/// a change is steered in a like way, so that the changes go where they gain the most.
FrozenColors anneal(const PackedLinks& links, const FrozenColors& start,
                    const AnnealingSchedule& schedule);

/// Takes back each change that gains nothing: of one user, or of a connected group of them.
void undo_idle_changes(const CostProblem& problem, FrozenColors& assigned);

}  // namespace chromasim
