#include "algorithms/colorers/optimum.hpp"

#include <algorithm>

#include "algorithms/builtin.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/search/most_value.hpp"
#include "algorithms/sharing/annealing.hpp"
#include "algorithms/sharing/least_interference.hpp"

namespace chromasim {
namespace {

constexpr std::size_t default_work_limit = 100'000;

/// A network's users in order of id, and the best coloring found for them.
struct Solved {
  Solved(const Graph& graph, const Coloring& coloring, std::size_t work_limit)
      : users(graph.vertices().begin(), graph.vertices().end()) {
    if (coloring.colored() == users.size()) {
      bounds = {users.size(), users.size()};
      return;
    }
    std::sort(users.begin(), users.end(), by_id(graph));
    for (const Vertex v : users) {
      colors.push_back(static_cast<std::uint32_t>(coloring.of(v)));
    }
    bounds = color_most(freeze(coloring, users), coloring.colors(), colors, work_limit);
  }

  std::vector<Vertex> users;
  FrozenColors colors;
  OptimumBounds bounds;
};

/// Under sharing: serves the most users, and at the least interference.
OptimumBounds share_optimally(Decision& decision, std::size_t work_limit) {
  std::vector<Vertex> users(decision.graph.vertices().begin(), decision.graph.vertices().end());
  std::sort(users.begin(), users.end(), by_id(decision.graph));
  Coloring& coloring = decision.coloring;
  FrozenColors kept;
  for (const Vertex v : users) {
    share_cheapest_color(coloring, v);
    kept.push_back(static_cast<std::uint32_t>(coloring.of(v)));
  }
  const CostProblem problem(coloring, users);
  const PackedLinks links(problem, kept);
  constexpr double sweeps = 2000;
  const FrozenColors start = descend(links, kept);
  FrozenColors found =
      anneal(links, start,
             {.progress = [](std::size_t done) { return static_cast<double>(done) / sweeps; },
              .typical_conflict = typical_conflict(links, start),
              .seed = decision.random.bits()});
  for (std::uint32_t v = 0; v < problem.size(); ++v) {
    found[v] = problem.score_of(v, found).violations > 0 ? 0 : found[v];
  }
  found = problem.is_better(problem.score(found), problem.score(kept)) ? found : kept;
  const InterferenceBounds bounds = prove_least_interference(problem, found, work_limit);
  if (problem.is_better(problem.score(found), problem.score(kept))) {
    undo_idle_changes(problem, found);
    for (std::size_t v = 0; v < users.size(); ++v) {
      coloring.assign(users[v], Color{found[v]});
    }
  }
  for (const Vertex v : users) {
    share_cheapest_color(coloring, v);
  }
  return {coloring.colored(), users.size() - bounds.unserved,
          std::min(bounds.interference, coloring.total_cost())};
}

/// Serves the users whose values add up to the most, and returns a bound on that sum.
double serve_most_value(Coloring& coloring, const Solved& most_users, std::size_t work_limit) {
  const std::vector<Vertex>& users = most_users.users;
  const auto value_served = [&](const auto& is_served) {
    double sum = 0;
    for (std::size_t i = 0; i < users.size(); ++i) {
      sum += is_served(i) ? coloring.graph().value(users[i]) : 0;
    }
    return sum;
  };
  const double kept =
      value_served([&](std::size_t i) { return coloring.of(users[i]) != no_color; });
  if (coloring.colored() == users.size()) {
    return kept;
  }
  FrozenColors colors = most_users.colors;
  const double bound =
      color_most_value(freeze(coloring, users), coloring.colors(), colors, work_limit);
  const double found = value_served([&](std::size_t i) { return colors[i] != 0; });
  for (std::size_t i = 0; i < users.size() && found > kept; ++i) {
    coloring.assign(users[i], Color{colors[i]});
  }
  return std::max(bound, kept);
}

/// The offline reference. It colors as many of the users present as can be, offered or not; or
/// where they have values, those who are worth the most together.
class OptimalColorer final : public Colorer {
 public:
  explicit OptimalColorer(std::size_t work_limit) : work_limit_(work_limit) {}

  void decide(Decision& decision) override {
    if (decision.coloring.has_sharing()) {
      bounds_ = share_optimally(decision, std::max<std::size_t>(work_limit_, 10));
      return;
    }
    const Solved solved(decision.graph, decision.coloring, work_limit_);
    bounds_ = solved.bounds;
    if (decision.graph.has_values()) {
      bounds_.most_value = serve_most_value(decision.coloring, solved, work_limit_);
    } else if (bounds_.low > decision.coloring.colored()) {
      for (std::size_t i = 0; i < solved.users.size(); ++i) {
        decision.coloring.assign(solved.users[i], Color{solved.colors[i]});
      }
    }
  }

  [[nodiscard]] const OptimumBounds* optimum() const override { return &bounds_; }

 private:
  std::size_t work_limit_;
  OptimumBounds bounds_;
};

}  // namespace

OptimumBounds bound_optimum(const Graph& graph, const Coloring& coloring) {
  return Solved(graph, coloring, default_work_limit).bounds;
}

PartType<Colorer> optimum_algorithm() {
  return {
      .name = "optimum",
      .help =
          "Offline: the most users, or the most value, in each period; under `sharing`, at the "
          "least interference.",
      .parameters =
          {{.name = "work_limit",
            .type = Parameter::Type::integer,
            .help = "SAT conflicts, or nodes, for each step of a proof; past it, bounds remain.",
            .fallback = std::int64_t{default_work_limit},
            .max = 1e9}},
      .make =
          [](const Settings& settings) {
            return std::make_unique<OptimalColorer>(settings.count("work_limit"));
          },
      .needs_pairwise_conflicts = true};
}

}  // namespace chromasim
