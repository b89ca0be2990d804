#include "algorithms/mdp/value_iteration.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

namespace chromasim {
namespace {

/// The decision process in arrays. It lists only the admissions, since each call that ends undoes
/// one.
class Transitions {
 public:
  Transitions(const LossNetwork& network, const StateSpace& space,
              const std::unordered_map<StateKey, std::uint32_t>& positions)
      : network_(&network) {
    starts_.push_back(0);
    space.for_each([&](StateKey /*key*/, std::span<const Admittance> ways) {
      for (const Admittance& way : ways) {
        edges_.push_back({positions.at(way.next), way.type & 0xFFU, way.ways_back & 0xFFFFFFU});
      }
      starts_.push_back(edges_.size());
    });
  }

  [[nodiscard]] std::size_t size() const { return edges_.size() + starts_.size(); }

  /// The greatest rate at which any state is left.
  [[nodiscard]] double fastest_rate() const {
    std::vector<std::uint32_t> calls(starts_.size());
    for (const Edge& edge : edges_) {
      calls[edge.next] += edge.ways_back;
    }
    double rate = std::ranges::max(calls) * (network_->end_rate + network_->handoff_rate);
    for (const CallType& type : network_->types) {
      for (const CallType::Arrivals& arrivals : type.arrivals) {
        rate += arrivals.rate;
      }
    }
    return rate;
  }

  /// For each state, sets `rates` to the rate at which value is lost, plus that at which `costs`
  /// grows, under the best decisions. Whatever `costs` is, the least long-run rate of loss lies
  /// between the least and the greatest of these.
  void find_rates(const std::vector<double>& costs, std::vector<double>& rates) const {
    const std::vector<CallType>& types = network_->types;
    std::ranges::fill(rates, 0);
    // By type: how much the cost grows with the best admission, and with a hand-off.
    std::vector<double> admission(types.size());
    std::vector<double> handoff(types.size());
    std::vector<double> handoff_rates(types.size());
    for (std::size_t type = 0; type < types.size(); ++type) {
      handoff_rates[type] = types[type].after_handoff.empty() ? 0 : network_->handoff_rate;
    }
    for (std::size_t state = 0; state < costs.size(); ++state) {
      const double own = costs[state];
      const std::span edges(edges_.data() + starts_[state], edges_.data() + starts_[state + 1]);
      std::ranges::fill(admission, HUGE_VAL);
      for (const Edge edge : edges) {
        admission[edge.type] = std::min(admission[edge.type], costs[edge.next] - own);
      }
      double of_arrivals = 0;
      for (std::size_t type = 0; type < types.size(); ++type) {
        for (const auto [rate, value] : types[type].arrivals) {
          of_arrivals += rate * std::min(value, admission[type]);
        }
        handoff[type] = mean_growth_at_handoff(types[type], admission);
      }
      rates[state] += of_arrivals;
      // A call of the next state that ends leads here. One that hands off then arrives anew.
      for (const Edge edge : edges) {
        const double back = own - costs[edge.next];
        rates[edge.next] +=
            edge.ways_back *
            (network_->end_rate * back + handoff_rates[edge.type] * (back + handoff[edge.type]));
      }
    }
  }

 private:
  struct Edge {
    std::uint32_t next;
    std::uint32_t type : 8;
    std::uint32_t ways_back : 24;
  };

  static double mean_growth_at_handoff(const CallType& type, const std::vector<double>& admission) {
    double sum = 0;
    for (const std::uint32_t next : type.after_handoff) {
      sum += std::min(type.value, admission[next]);
    }
    return sum != 0 ? sum / static_cast<double>(type.after_handoff.size()) : 0;
  }

  const LossNetwork* network_;
  std::vector<std::size_t> starts_;  // by state, into `edges_`
  std::vector<Edge> edges_;
};

double offered_value(const LossNetwork& network) {
  double sum = 0;
  for (const CallType& type : network.types) {
    for (const auto [rate, value] : type.arrivals) {
      sum += rate * value;
    }
  }
  return sum;
}

/// Sets `costs`, and returns the least long-run rate of loss.
///
/// Plain value iteration needs about as many sweeps for each digit as there are events in a call's
/// life. Nesterov's momentum brings that down to its square root, but need not converge. So it is
/// lowered whenever the bounds stop closing in, if need be to none.
double iterate(const LossNetwork& network, const Transitions& transitions,
               std::vector<double>& costs) {
  constexpr double relative_error = 1e-7;
  constexpr std::size_t most_work = 300'000'000'000;
  const double step = 1 / (1.5 * transitions.fastest_rate());
  // The share of its speed that is lost in a sweep. It is 1 without momentum.
  double friction = std::min(2 / (1 + std::sqrt(1 / (step * network.end_rate))), 1.0);
  std::vector<double> rates(costs.size());
  std::vector<double> previous = costs;  // the latest step's result, before the momentum is added
  std::vector<double> at_check = costs;
  double gap_at_check = HUGE_VAL;
  double sweeps_to_check = 0;
  for (std::size_t work = 0; work < most_work; work += transitions.size()) {
    transitions.find_rates(costs, rates);
    const auto [low, high] = std::ranges::minmax(rates);
    const double rounding =
        16 * std::numeric_limits<double>::epsilon() * std::ranges::max(costs) / step;
    if (high - low <= std::max(relative_error * high, rounding)) {
      return std::max((low + high) / 2, 0.0);
    }
    if (friction < 1 && --sweeps_to_check <= 0) {
      sweeps_to_check = 12 / friction;
      if (!(high - low < 0.7 * gap_at_check)) {
        friction = std::min(2 * friction, 1.0);
        costs = previous = at_check;
        continue;
      }
      gap_at_check = high - low;
      at_check = costs;
    }
    for (std::size_t state = 0; state < costs.size(); ++state) {
      const double stepped = costs[state] + step * (rates[state] - rates[0]);
      costs[state] = stepped + (1 - friction) * (stepped - std::exchange(previous[state], stepped));
    }
  }
  throw std::runtime_error(
      "value iteration does not settle, since too many events happen during a call; lower the "
      "load, or lengthen `dwell`");
}

}  // namespace

double StateCosts::of(StateKey key) const {
  const auto found = positions.find(key);
  return found != positions.end() ? costs[found->second] : HUGE_VAL;
}

StateCosts solve_by_value_iteration(const LossNetwork& network, const StateSpace& space) {
  StateCosts solution;
  space.for_each([&](StateKey key, std::span<const Admittance> /*ways*/) {
    if (!solution.positions.emplace(key, solution.positions.size()).second) {
      throw std::logic_error("two states have one key");
    }
  });
  solution.costs.resize(solution.positions.size());
  const Transitions transitions(network, space, solution.positions);
  solution.loss = iterate(network, transitions, solution.costs) / offered_value(network);
  return solution;
}

}  // namespace chromasim
