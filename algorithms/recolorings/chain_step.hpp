#pragma once

#include "algorithms/core/dispatch.hpp"
#include "chromasim/types.hpp"

namespace chromasim {

/// What a chain may still spend. Moving a user whose color is from this decision is no change.
struct Allowance {
  std::size_t changes = 0;
  std::size_t free_moves = 0;
};

/// What the search for one user has used up.
struct ChainBudget {
  std::size_t work_left = 0;
  /// Whether a chain was cut short that more changes might have completed.
  bool out_of_changes = false;
};

/// One depth-first search for a chain within an allowance.
///
/// The chain lists the user to admit, and then those displaced so far. In that order, each takes a
/// free color or displaces the holders of another. Nobody moves twice.
///
/// A `State` keeps the chain and tries out its moves: `LiveChain` on the coloring itself, and
/// `WordChain` on a copy in a few machine words. Both lead to the same chain.
template <class State>
class ChainStep {
 public:
  /// Finds the first user a color, or if one is `forced`, moves it to that. On failure the state is
  /// as it was.
  static bool run(State& state, ChainBudget& budget, Color forced, Allowance allowance) {
    return forced == no_color
               ? place(state, budget, 0, allowance)
               : budget.work_left > 0 && displace(state, budget, 0, forced, allowance);
  }

 private:
  /// Places the users from `position` on.
  [[gnu::always_inline]] static bool place(State& state, ChainBudget& budget, std::size_t position,
                                           Allowance allowance) {
    if (position == state.length()) {
      return true;
    }
    if (const Color color = state.best_free_color(position); color != no_color) {
      return take_free(state, budget, position, color, allowance);
    }
    if (allowance.changes + allowance.free_moves == 0) {
      budget.out_of_changes = true;
      return false;
    }
    return displace_any(state, budget, position, allowance);
  }

  static bool take_free(State& state, ChainBudget& budget, std::size_t position, Color color,
                        Allowance allowance) {
    return settle(state, budget, position, color, {}, allowance);
  }

  CHROMASIM_WIDE static bool displace_any(State& state, ChainBudget& budget, std::size_t position,
                                          Allowance allowance) {
    auto colors = state.colors_to_try(position, allowance, budget);
    for (Color color = colors.next(budget); color != no_color && budget.work_left > 0;
         color = colors.next(budget)) {
      if (displace(state, budget, position, color, allowance)) {
        return true;
      }
    }
    return false;
  }

  [[gnu::always_inline]] static bool displace(State& state, ChainBudget& budget,
                                              std::size_t position, Color color,
                                              Allowance allowance) {
    const typename State::Users blockers = state.blockers(position, color);
    const std::size_t changes = state.count_changes(blockers);
    const std::size_t free_moves = blockers.size() - changes;
    budget.out_of_changes |= changes > allowance.changes;
    if (changes > allowance.changes || free_moves > allowance.free_moves ||
        state.has_placed_any(position, blockers)) {
      return false;
    }
    --budget.work_left;
    return settle(state, budget, position, color, blockers,
                  {allowance.changes - changes, allowance.free_moves - free_moves});
  }

  [[gnu::always_inline]] static bool settle(State& state, ChainBudget& budget, std::size_t position,
                                            Color color, typename State::Users displaced,
                                            Allowance allowance) {
    const auto move = state.make_move(position, color, displaced);
    if (place(state, budget, position + 1, allowance)) {
      state.keep(position, move);
      return true;
    }
    state.undo(position, move);
    return false;
  }
};

}  // namespace chromasim
