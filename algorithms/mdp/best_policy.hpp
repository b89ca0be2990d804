#pragma once

#include <mutex>
#include <optional>

#include "algorithms/mdp/value_iteration.hpp"
#include "chromasim/colorer.hpp"

namespace chromasim {

/// The online policy that loses the least value in a loss network. The runs of a point share one,
/// and the first that needs the solution finds it.
class BestPolicy : public std::enable_shared_from_this<BestPolicy> {
 public:
  /// It counts the states, and solves nothing yet.
  BestPolicy(LossNetwork network, bool may_change);
  BestPolicy(const BestPolicy&) = delete;
  BestPolicy& operator=(const BestPolicy&) = delete;

  [[nodiscard]] const StateCount& count() const { return count_; }

  // These two need a count of at most `StateSpace::most_states`.
  /// The long-run share of the offered value that it loses.
  [[nodiscard]] double loss() const { return solution().loss; }
  [[nodiscard]] std::unique_ptr<Colorer> make_colorer() const;

 private:
  class Player;

  const StateCosts& solution() const;

  LossNetwork network_;
  bool may_change_;
  std::unique_ptr<StateSpace> space_;
  StateCount count_;
  mutable std::mutex mutex_;
  mutable std::optional<StateCosts> solution_;
};

/// What the registry makes for `MDP`, since it knows no traffic. A scenario puts the colorer of a
/// `BestPolicy` in its place.
class UnsolvedPolicy final : public Colorer {
 public:
  /// Throws `ColorerError`.
  void decide(Decision& decision) override;
};

}  // namespace chromasim
