#include "algorithms/colorers/optimum.hpp"

#include <algorithm>

#include "algorithms/builtin.hpp"
#include "algorithms/core/graph_views.hpp"

namespace chromasim {
namespace {

constexpr std::size_t default_work_limit = 100'000;

/// A network's users in order of id, and the best coloring found for them.
struct Solved {
  Solved(const Graph& graph, const Coloring& coloring, std::size_t work_limit)
      : users(graph.vertices().begin(), graph.vertices().end()) {
    std::sort(users.begin(), users.end(), by_id(graph));
    for (const Vertex v : users) {
      colors.push_back(static_cast<std::uint32_t>(coloring.of(v)));
    }
    bounds = coloring.rule() != nullptr
                 ? color_most(spaced_subgraph(coloring, users), colors, work_limit)
                 : color_most(plain_subgraph(graph, users), coloring.colors(), colors, work_limit);
  }

  std::vector<Vertex> users;
  PlainColors colors;
  OptimumBounds bounds;
};

/// The offline reference. It colors as many of the users present as can be, offered or not.
class OptimalColorer final : public Colorer {
 public:
  explicit OptimalColorer(std::size_t work_limit) : work_limit_(work_limit) {}

  void decide(Decision& decision) override {
    const Solved solved(decision.graph, decision.coloring, work_limit_);
    bounds_ = solved.bounds;
    if (bounds_.low > decision.coloring.colored()) {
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
  return {.name = "optimum",
          .help = "Offline: the most users that can be colored in each period. It may uncolor.",
          .parameters = {{.name = "work_limit",
                          .type = Parameter::Type::integer,
                          .help = "SAT conflicts for each step of a proof; past it, bounds remain.",
                          .fallback = std::int64_t{default_work_limit},
                          .max = 1e9}},
          .make =
              [](const Settings& settings) {
                return std::make_unique<OptimalColorer>(settings.count("work_limit"));
              },
          .needs_pairwise_conflicts = true};
}

}  // namespace chromasim
