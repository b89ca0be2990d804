#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "algorithms/mdp/loss_network.hpp"

namespace chromasim {

/// Names a state. It is a sum of random numbers, one for each part of the state, so that the key of
/// a neighboring state takes one addition. The solver checks that no two states share one.
using StateKey = std::uint64_t;

/// A call of one type, and the lowest color of its block.
struct PlacedCall {
  std::uint32_t type;
  std::uint32_t color;
};

/// One way to admit a call.
struct Admittance {
  std::uint32_t type;
  StateKey next;
  /// How many calls of the next state would lead back to this one by ending.
  std::uint32_t ways_back;
};

/// How many states there are.
struct StateCount {
  enum class Kind : std::uint8_t { exact, lower_bound, estimate };

  long double states = 0;
  Kind kind = Kind::exact;
};

/// All that an online policy has to tell apart.
class StateSpace {
 public:
  static constexpr std::size_t most_states = 2'000'000;
  using Visitor = std::function<void(StateKey, std::span<const Admittance>)>;

  virtual ~StateSpace() = default;
  /// It is exact up to `most_states`.
  [[nodiscard]] virtual StateCount count() const = 0;
  /// Visits each state with the ways to admit a call in it, always in one order. The empty network
  /// comes first. There must be at most `most_states`.
  virtual void for_each(const Visitor& visit) const = 0;
  [[nodiscard]] virtual StateKey key_of(std::span<const PlacedCall> calls) const = 0;
};

/// For policies without changes: a state is the types that hold each color, up to the order of the
/// colors that are alike. `network` must outlive it.
std::unique_ptr<StateSpace> make_coloring_space(const LossNetwork& network);

/// For policies with changes: a state is the number of calls of each type. It throws
/// `std::runtime_error` if it cannot settle whether some numbers can be colored.
std::unique_ptr<StateSpace> make_occupancy_space(const LossNetwork& network);

}  // namespace chromasim
