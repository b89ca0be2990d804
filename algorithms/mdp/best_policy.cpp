#include "algorithms/mdp/best_policy.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/builtin.hpp"
#include "algorithms/search/largest_subgraph.hpp"

namespace chromasim {

/// Looks up, for each offered user, the cost of each state that it could bring about.
class BestPolicy::Player final : public Colorer {
 public:
  explicit Player(std::shared_ptr<const BestPolicy> policy)
      : policy_(std::move(policy)), costs_(&policy_->solution()) {}

  void decide(Decision& decision) override {
    for (const Vertex v : decision.offered) {
      admit(decision, v);
    }
  }

  /// A hand-off is a free choice of color, so it is always offered again.
  bool may_keep(const Graph& /*graph*/, Vertex /*v*/, Color /*color*/) override { return false; }

 private:
  [[nodiscard]] std::uint32_t type_of(const Graph& graph, Vertex v) const {
    const LossNetwork& network = policy_->network_;
    const auto found = std::ranges::find_if(network.types, [&](const CallType& type) {
      return type.site == graph.site(v) && type.width == graph.width(v) &&
             (network.handoff_rate == 0 || type.value == graph.value(v));
    });
    if (found == network.types.end()) {
      throw ColorerError("it has met a user that its model of the traffic lacks");
    }
    return static_cast<std::uint32_t>(found - network.types.begin());
  }

  [[nodiscard]] double cost_of_calls() const { return costs_->of(policy_->space_->key_of(calls_)); }

  void admit(Decision& decision, Vertex v) {
    const Graph& graph = decision.graph;
    Coloring& coloring = decision.coloring;
    calls_.clear();
    for (const Vertex other : graph.vertices()) {
      if (const Color color = coloring.of(other); color != no_color) {
        calls_.push_back({type_of(graph, other), static_cast<std::uint32_t>(color)});
      }
    }
    const double cost_of_refusal = cost_of_calls() + graph.value(v);
    calls_.push_back({type_of(graph, v), 0});
    if (policy_->may_change_) {
      if (cost_of_calls() <= cost_of_refusal) {
        make_room(decision, v);
      }
      return;
    }
    coloring.free_colors(v, free_);
    Color best = no_color;
    double least = HUGE_VAL;
    free_.for_each([&](Color color) {
      calls_.back().color = static_cast<std::uint32_t>(color);
      if (const double cost = cost_of_calls(); cost < least) {
        least = cost;
        best = color;
      }
    });
    if (least <= cost_of_refusal) {
      coloring.assign(v, best);
    }
  }

  /// Some coloring serves `v` too. A chain finds one with few changes, and an exact search any.
  void make_room(Decision& decision, Vertex v) {
    constexpr std::size_t work_limit = 10'000'000;
    Decision alone = decision;
    alone.offered = {&v, 1};
    chains_->decide(alone);
    Coloring& coloring = decision.coloring;
    if (coloring.of(v) != no_color) {
      return;
    }
    std::vector<Vertex> users{v};
    std::ranges::copy_if(decision.graph.vertices(), std::back_inserter(users),
                         [&](Vertex other) { return coloring.of(other) != no_color; });
    std::ranges::sort(users, by_id(decision.graph));
    FrozenColors colors(users.size());
    std::ranges::transform(users, colors.begin(), [&](Vertex user) {
      return static_cast<std::uint32_t>(coloring.of(user));
    });
    if (color_most(freeze(coloring, users), coloring.colors(), colors, work_limit).low <
        users.size()) {
      throw ColorerError("it has not found a coloring that it knows to exist");
    }
    for (std::size_t i = 0; i < users.size(); ++i) {
      coloring.assign(users[i], Color{colors[i]});
    }
  }

  std::shared_ptr<const BestPolicy> policy_;
  const StateCosts* costs_;
  std::unique_ptr<Colorer> chains_ = chromasim::make_colorer("PACK+CHAIN");
  std::vector<PlacedCall> calls_;
  ColorSet free_;
};

BestPolicy::BestPolicy(LossNetwork network, bool may_change)
    : network_(std::move(network)),
      may_change_(may_change),
      space_(may_change ? make_occupancy_space(network_) : make_coloring_space(network_)),
      count_(space_->count()) {}

const StateCosts& BestPolicy::solution() const {
  const std::lock_guard lock(mutex_);
  if (!solution_) {
    solution_ = solve_by_value_iteration(network_, *space_);
  }
  return *solution_;
}

std::unique_ptr<Colorer> BestPolicy::make_colorer() const {
  return std::make_unique<Player>(shared_from_this());
}

void UnsolvedPolicy::decide(Decision& /*decision*/) {
  throw ColorerError(
      "MDP is solved for a scenario's Poisson calls, so it must be one of its `colorers`");
}

PartType<Colorer> best_policy_algorithm() {
  return {.name = "best-policy",
          .help = "The online policy that loses the fewest Poisson calls, by value iteration.",
          .parameters = {{.name = "changes",
                          .type = Parameter::Type::flag,
                          .help = "It may change the colors of other users, at no cost.",
                          .fallback = false}},
          .make = make_plain<UnsolvedPolicy>,
          .needs_pairwise_conflicts = true};
}

}  // namespace chromasim
