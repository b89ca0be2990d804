#pragma once

#include "sim/plan/plan_search.hpp"
#include "sim/plan/planned_network.hpp"

namespace chromasim {

/// What a plan strives for, with the search that finds it.
class PlanObjective {
 public:
  /// What changes cost, and how many there may be.
  struct Limits {
    double change_price = 0;
    std::optional<std::size_t> max_changes = {};
  };

  virtual ~PlanObjective() = default;

  /// A price that lets no change through whose gain is within the noise of the input.
  [[nodiscard]] virtual double default_change_price() const = 0;

  /// The best plan that it finds from `start`, which must keep within the limits, and in which
  /// users may be off. `part` is the share of the user's effort that it may take.
  virtual Emissions search(const Emissions& start, const Limits& limits, double part) = 0;
};

/// The greatest geometric mean of the throughputs if the network has a model of those, and else the
/// least interference. The arguments must outlive it.
std::unique_ptr<PlanObjective> make_objective(PlannedNetwork& network, PlanSearch& search);

}  // namespace chromasim
