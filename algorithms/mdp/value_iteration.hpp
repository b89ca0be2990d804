#pragma once

#include <unordered_map>

#include "algorithms/mdp/state_space.hpp"

namespace chromasim {

/// The solution of the average-cost optimality equation of a loss network.
struct StateCosts {
  /// The value that will be lost from that state on, beyond what is lost from an empty network. The
  /// best policy always goes where this, with what it loses at once, is least. It is infinite for a
  /// key that names no state.
  [[nodiscard]] double of(StateKey key) const;

  std::unordered_map<StateKey, std::uint32_t> positions;
  std::vector<double> costs;
  /// The least long-run share of the offered value that is lost, to about seven digits. It is NaN
  /// if nothing is offered.
  double loss = 0;
};

/// By relative value iteration. Throws `std::runtime_error` if that would take hours.
StateCosts solve_by_value_iteration(const LossNetwork& network, const StateSpace& space);

}  // namespace chromasim
