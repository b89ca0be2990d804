#include "algorithms/search/most_value.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "algorithms/search/cliques.hpp"
#include "algorithms/search/reduction.hpp"
#include "algorithms/search/sat_coloring.hpp"
#include "algorithms/search/sat_spacing.hpp"
#include "chromasim/random.hpp"

namespace chromasim {
namespace {

/// Whether a loss has come down to a bound on it, but for rounding.
bool meets_bound(double lost, double bound) {
  return lost <= bound * (1 + 1e-12);
}

/// Each overfull clique loses its cheapest members at the least.
double value_lost_to(const std::vector<OverfullClique>& cliques, const FrozenGraph& graph) {
  double lost = 0;
  for (const auto& [members, capacity] : cliques) {
    std::vector<double> values(members.size());
    std::ranges::transform(members, values.begin(), [&](auto v) { return graph[v].value; });
    std::ranges::sort(values, std::greater());
    lost =
        std::accumulate(values.begin() + static_cast<std::ptrdiff_t>(capacity), values.end(), lost);
  }
  return lost;
}

/// Simulated annealing. A move gives an uncolored vertex a color, and ejects those in its way.
class ValueAnnealer {
 public:
  ValueAnnealer(const FrozenGraph& graph, std::size_t k, const FrozenColors& colors)
      : graph_(&graph), k_(k), colors_(colors), lost_(uncolored_value(graph, colors)) {
    for (std::uint32_t v = 0; v < colors.size(); ++v) {
      if (colors[v] == 0 && !graph[v].usable.empty()) {
        waiting_.push_back(v);
      }
    }
  }

  /// Keeps the best coloring in `best`, and stops early if that loses no more than `bound`.
  void run(std::size_t moves, double bound, FrozenColors& best) {
    double least = lost_;
    for (std::size_t made = 0; made < moves && !waiting_.empty() && !meets_bound(least, bound);
         ++made) {
      const double typical_value = least / static_cast<double>(waiting_.size());
      move(0.3 * typical_value * static_cast<double>(moves - made) / static_cast<double>(moves));
      if (lost_ < least * (1 - 1e-9)) {
        lost_ = uncolored_value(*graph_, colors_);
        least = lost_;
        best = colors_;
      }
    }
  }

 private:
  /// Calls `visit(neighbor, range)` for each colored neighbor, with the colors that it blocks.
  void for_each_blocker(std::uint32_t v, const auto& visit) const {
    for (const FrozenEdge link : links_of(v, *graph_)) {
      if (const std::uint32_t neighbor = target(link, *graph_); colors_[neighbor] != 0) {
        visit(neighbor, blocked_over(link, colors_[neighbor], *graph_, k_));
      }
    }
  }

  void move(double temperature) {
    const FrozenGraph& graph = *graph_;
    const std::size_t position = random_.below(waiting_.size());
    const std::uint32_t v = waiting_[position];
    ejected_.assign(k_ + 2, 0);
    for_each_blocker(v, [&](std::uint32_t neighbor, ColorRange blocked) {
      ejected_[blocked.first] += graph[neighbor].value;
      ejected_[blocked.last + 1] -= graph[neighbor].value;
    });
    std::partial_sum(ejected_.begin(), ejected_.end(), ejected_.begin());
    Color chosen = no_color;
    double least = HUGE_VAL;
    graph[v].usable.for_each([&](Color color) {
      if (const double noisy = ejected_[color] + 4 * temperature * random_.uniform();
          noisy < least) {
        least = noisy;
        chosen = color;
      }
    });
    const double loss = ejected_[chosen] - graph[v].value;
    if (loss > -temperature * std::log(1 - random_.uniform())) {
      return;
    }
    waiting_[position] = waiting_.back();
    waiting_.pop_back();
    for_each_blocker(v, [&](std::uint32_t neighbor, ColorRange blocked) {
      if (blocked.contains(chosen)) {
        colors_[neighbor] = 0;
        waiting_.push_back(neighbor);
      }
    });
    colors_[v] = static_cast<std::uint32_t>(chosen);
    lost_ += loss;
  }

  const FrozenGraph* graph_;
  std::size_t k_;
  FrozenColors colors_;
  double lost_;
  std::vector<std::uint32_t> waiting_;
  std::vector<double> ejected_;  // by color: the value of those in the way
  Random random_{1};
};

/// Raises a bound on the lost value by cores: sets of penalties of which some must be paid. This is
/// the OLL algorithm of MaxSAT solvers, which asks about the highest penalties first.
class CoreSearch {
 public:
  CoreSearch(SatFormula& formula, const FrozenGraph& graph,
             const std::vector<OverfullClique>& cliques)
      : formula_(&formula) {
    for (std::uint32_t v = 0; v < num_vertices(graph); ++v) {
      penalties_.push_back({formula.left_out()[v], graph[v].value});
    }
    for (const auto& [members, capacity] : cliques) {
      std::vector<std::size_t> core(members.begin(), members.end());
      const auto is_paid = [&](std::size_t i) { return penalties_[i].amount == 0; };
      for (std::erase_if(core, is_paid); core.size() > capacity; std::erase_if(core, is_paid)) {
        pay(core, core.size() - capacity);
      }
    }
  }

  /// Returns the bound. `take_coloring` is called after each `yes`, and returns the least loss so
  /// far.
  double run(double lost, std::size_t work_limit, const std::function<double()>& take_coloring) {
    constexpr std::size_t work_of_question = 20;
    double threshold = highest_penalty_below(HUGE_VAL) / 2;
    for (std::size_t questions = 0; !meets_bound(lost, bound_); ++questions) {
      const std::size_t work = formula_->conflicts() + work_of_question * questions;
      if (work >= work_limit || clauses_ > SatFormula::most_clauses) {
        break;
      }
      std::vector<std::size_t> asked;
      std::vector<int> avoided;
      for (std::size_t i = 0; i < penalties_.size(); ++i) {
        if (penalties_[i].amount > 0 && penalties_[i].amount >= threshold) {
          asked.push_back(i);
          avoided.push_back(-penalties_[i].literal);
        }
      }
      const SatFormula::Answer answer = formula_->solve_assuming(avoided, work_limit - work);
      if (answer == SatFormula::Answer::yes) {
        lost = take_coloring();
        threshold = highest_penalty_below(threshold) / 2;
      } else if (answer == SatFormula::Answer::no) {
        std::erase_if(asked,
                      [&](std::size_t i) { return !formula_->is_in_core(-penalties_[i].literal); });
        pay(asked, 1);
      }
    }
    return bound_;
  }

 private:
  /// A coloring loses `amount` beyond the bound if `literal` is true.
  struct Penalty {
    int literal;
    double amount;
  };

  [[nodiscard]] double highest_penalty_below(double limit) const {
    double highest = 0;
    for (const Penalty& penalty : penalties_) {
      highest = std::max(highest, penalty.amount < limit ? penalty.amount : 0);
    }
    return highest;
  }

  /// At least `sure` penalties of `core` are due. Their common amount moves to the bound, and to a
  /// new penalty for each further one that is due.
  void pay(const std::vector<std::size_t>& core, std::size_t sure) {
    double common = HUGE_VAL;
    std::vector<int> literals;
    for (const std::size_t i : core) {
      common = std::min(common, penalties_[i].amount);
      literals.push_back(penalties_[i].literal);
    }
    for (const std::size_t i : core) {
      double& amount = penalties_[i].amount;
      amount = amount - common > 1e-13 * amount ? amount - common : 0;
    }
    bound_ += common * static_cast<double>(sure);
    clauses_ += core.size() * core.size();
    if (clauses_ <= SatFormula::most_clauses) {
      const std::vector<int> more_than = formula_->count_true(literals, literals.size());
      for (const int literal : std::span(more_than).subspan(sure)) {
        penalties_.push_back({literal, common});
      }
    }
  }

  SatFormula* formula_;
  std::vector<Penalty> penalties_;  // those of the vertices come first
  double bound_ = 0;
  std::size_t clauses_ = 0;  // about how many the cores have added
};

/// Improves `colors`, and returns a bound on the value that any coloring loses.
double least_value_lost(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                        std::size_t work_limit) {
  const std::vector<OverfullClique> cliques = overfull_cliques(graph);
  const double bound = value_lost_to(cliques, graph);
  const std::size_t moves = std::min<std::size_t>(colors.size(), 100) * work_limit / 200;
  ValueAnnealer(graph, k, colors).run(moves, bound, colors);
  double lost = uncolored_value(graph, colors);
  if (meets_bound(lost, bound) || SatColoring::clauses(graph, k, 0) >= SatFormula::most_clauses) {
    return bound;
  }
  // `rename` turns a color of the formula into one of the graph.
  const auto prove = [&](auto encoding, const auto& rename) {
    return CoreSearch(encoding.formula(), graph, cliques).run(lost, work_limit, [&] {
      FrozenColors found(colors.size());
      encoding.read_colors(found);
      if (uncolored_value(graph, found) < lost) {
        std::ranges::transform(found, colors.begin(), rename);
        lost = uncolored_value(graph, colors);
      }
      return lost;
    });
  };
  if (!has_interchangeable_colors(graph)) {
    return prove(SatSpacing(graph, k, 0), std::identity());
  }
  const std::vector<std::uint32_t> names = usable_color_list(graph);
  return prove(SatColoring(graph, names.size() - 1, 0),
               [&](std::uint32_t color) { return names[color]; });
}

}  // namespace

double color_most_value(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                        std::size_t work_limit) {
  double gap = 0;
  solve_core(graph, k, colors, [&](const FrozenGraph& component, FrozenColors& own) {
    const std::vector<std::uint32_t> order = by_falling_degree(component);
    fill_first_fit(component, k, order, own);
    const double bound = least_value_lost(component, k, own, work_limit);
    fill_first_fit(component, k, order, own);
    const double lost = uncolored_value(component, own);
    gap += meets_bound(lost, bound) ? 0 : lost - bound;
  });
  double served = 0;
  for (std::uint32_t v = 0; v < colors.size(); ++v) {
    served += colors[v] != 0 ? graph[v].value : 0;
  }
  return served + gap;
}

}  // namespace chromasim
