#include "algorithms/builtin.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/wifi/throughput_search.hpp"

namespace chromasim {
namespace {

/// Chooses channels and widths for the greatest geometric mean of the throughputs.
class ThroughputColorer final : public Colorer {
 public:
  explicit ThroughputColorer(const Settings& settings)
      : change_price_(settings.real("change_price")),
        sweeps_(static_cast<double>(settings.count("sweeps"))) {}

  void decide(Decision& decision) override {
    const Graph& graph = decision.graph;
    std::vector<Vertex> users(graph.vertices().begin(), graph.vertices().end());
    std::ranges::sort(users, by_id(graph));
    VertexSet offered;
    for (const Vertex v : decision.offered) {
      offered.insert(v);
    }
    std::vector<std::uint32_t> newcomers;
    std::vector<std::uint32_t> unsettled;
    for (std::uint32_t i = 0; i < users.size(); ++i) {
      // Those who were given their channels count as newcomers at the very start.
      if (graph.seniority(users[i]) >= next_seniority_ &&
          (offered.contains(users[i]) || decision.time == 0)) {
        newcomers.push_back(i);
      }
      if (has_regained_color(decision.coloring, users[i]) || offered.contains(users[i])) {
        unsettled.push_back(i);
      }
    }
    for (const std::uint32_t i : newcomers) {
      next_seniority_ = std::max(next_seniority_, graph.seniority(users[i]) + 1);
      unsettled.push_back(i);
    }
    if (unsettled.empty()) {
      return;
    }
    ThroughputProblem problem(decision.coloring, users);
    problem.change_price = change_price_;
    problem.may_leave_unserved = true;
    for (std::uint32_t i = 0; i < users.size(); ++i) {
      problem.users[i].is_pinned = !problem.users[i].today.is_on() && !offered.contains(users[i]);
    }
    const Emissions found = search(problem, newcomers, unsettled, decision.random.bits());
    apply(decision.coloring, users, problem, found);
  }

  void notice_color(const Graph& /*graph*/, const Coloring& coloring, Vertex v,
                    Color from) override {
    if (from == no_color) {
      has_regained_color(coloring, v);  // so that only later outages count
    }
  }

 private:
  /// Whether an outage has ended at its site since the last decision.
  bool has_regained_color(const Coloring& coloring, Vertex v) {
    const Constraint& constraint = coloring.constraint();
    const detail::Word* const open = constraint.open(coloring.graph().site(v));
    open_before_.resize(coloring.graph().slots() * constraint.words());
    bool has_regained = false;
    for (std::size_t i = 0; i < constraint.words(); ++i) {
      const detail::Word before = std::exchange(open_before_[v * constraint.words() + i], open[i]);
      has_regained |= (open[i] & ~before) != 0;
    }
    return has_regained;
  }

  [[nodiscard]] Emissions search(const ThroughputProblem& problem,
                                 std::span<const std::uint32_t> newcomers,
                                 std::span<const std::uint32_t> unsettled,
                                 std::uint64_t seed) const {
    ThroughputSearch descent(problem, problem.today(), seed);
    descent.descend(unsettled);
    Emissions best = descent.emissions();
    const bool anneals = newcomers.size() > 1 && sweeps_ > 0;
    for (std::size_t attempt = 0; anneals && attempt < ThroughputSearch::kinds_of_attempt;
         ++attempt) {
      ThroughputSearch own(problem, descent.emissions(), split_seed(seed, attempt));
      own.attempt(attempt, newcomers, unsettled, 1,
                  [&](double sweeps, double /*work*/) { return sweeps / sweeps_; });
      if (problem.is_better(problem.score(own.emissions()), problem.score(best))) {
        best = own.emissions();
      }
    }
    return best;
  }

  static void apply(Coloring& coloring, std::span<const Vertex> users,
                    const ThroughputProblem& problem, const Emissions& found) {
    for (std::size_t i = 0; i < users.size(); ++i) {
      if (found[i] == problem.users[i].today) {
        continue;
      }
      if (found[i].block.width != coloring.graph().width(users[i])) {
        coloring.set_width(users[i], found[i].block.width);
      }
      coloring.assign(users[i], Color{found[i].block.lowest});
    }
  }

  double change_price_;
  double sweeps_;
  std::uint64_t next_seniority_ = 0;
  std::vector<detail::Word> open_before_;  // a set for each slot
};

}  // namespace

PartType<Colorer> throughput_algorithm() {
  return {
      .name = "throughput",
      .help = "Chooses channels and widths for the greatest geometric mean of the throughputs.",
      .parameters = {{.name = "change_price",
                      .type = Parameter::Type::real,
                      .help = "What a change must add to the sum of the throughputs' logarithms.",
                      .fallback = 0.05,
                      .max = 1e9},
                     {.name = "sweeps",
                      .type = Parameter::Type::integer,
                      .help =
                          "How often each of four annealings draws for users who arrive together.",
                      .fallback = std::int64_t{300},
                      .max = 1e9}},
      .make =
          [](const Settings& settings) { return std::make_unique<ThroughputColorer>(settings); },
      .needs_sites = true,
      .needs_pairwise_conflicts = true,
      .needs_throughput = true};
}

}  // namespace chromasim
