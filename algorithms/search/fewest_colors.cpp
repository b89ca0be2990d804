#include "algorithms/search/fewest_colors.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/search/cliques.hpp"
#include "algorithms/search/partial_col.hpp"
#include "algorithms/search/sat_coloring.hpp"
#include "chromasim/network.hpp"

namespace chromasim {
namespace {

/// For each number of colors that is tried: the most moves of local search, and SAT conflicts.
constexpr std::size_t steps_an_attempt = 20'000;

std::size_t colors_used(const FrozenColors& colors) {
  return std::ranges::max(colors);
}

FrozenColors dsatur_with(const std::shared_ptr<const SiteGraph>& sites, std::size_t k) {
  Network network({.colors = k, .sites = sites});
  for (Site site{0}; site < sites->size(); ++site) {
    network.arrive(site, site);
  }
  network.decide(*make_colorer("DSATUR"));
  FrozenColors colors(sites->size());
  for (const Vertex v : network.graph().vertices()) {
    colors[network.graph().site(v)] = static_cast<std::uint32_t>(network.coloring().of(v));
  }
  return colors;
}

/// DSATUR gives the same coloring with any k that is enough, but its time and memory grow with k.
/// So it gets a little more than First-Fit needs.
FrozenColors dsatur_of_sites(const std::shared_ptr<const SiteGraph>& sites,
                             const FrozenGraph& graph) {
  FrozenColors colors = unlimited_first_fit(graph, by_falling_degree(graph));
  for (std::size_t k = colors_used(colors) * 9 / 8 + 2;; k *= 2) {
    colors = dsatur_with(sites, k);
    if (count_uncolored(colors) == 0) {
      return colors;
    }
  }
}

/// Tries to make do with fewer colors: by local search, and where that fails by SAT.
///
/// Each of the two has an allowance of work for all attempts together. Work is counted, not timed,
/// so that the result is the same on every machine.
class ColorReduction {
 public:
  explicit ColorReduction(const FrozenGraph& graph)
      : graph_(&graph), sat_work_left_(sat_allowance(num_vertices(graph))) {}

  /// Changes `colors` only if k colors turn out to be enough.
  bool shrink_to(std::size_t k, FrozenColors& colors) {
    FrozenColors fewer = colors;
    std::ranges::replace_if(fewer, [k](std::uint32_t color) { return color > k; }, 0U);
    search_locally(k, fewer);
    if (count_uncolored(fewer) > 0) {
      solve_exactly(k, fewer);
    }
    if (count_uncolored(fewer) > 0) {
      return false;
    }
    colors = std::move(fewer);
    return true;
  }

 private:
  /// A unit of SAT work is about a microsecond. Large networks get less, since the solver seldom
  /// finds a coloring there that the local search has missed.
  static double sat_allowance(std::size_t sites) {
    return std::clamp(3e9 / static_cast<double>(sites), 2.5e5, 1.5e6);
  }

  void search_locally(std::size_t k, FrozenColors& colors) {
    constexpr std::size_t most_entries = 1'000'000'000;
    table_entries_ += num_edges(*graph_) + num_vertices(*graph_) * k;
    if (table_entries_ <= most_entries) {
      Random random(1);
      const std::size_t moves = steps_an_attempt / (1 + count_uncolored(colors) * k / 1000);
      partial_col(*graph_, k, colors, 0, moves, random);
    }
  }

  /// The prices are fitted to measured times: that of a conflict grows as the root of the number
  /// of variables.
  void solve_exactly(std::size_t k, FrozenColors& colors) {
    constexpr std::size_t most_clauses = 1'000'000;  // about 130 MiB
    const std::size_t clauses = SatColoring::clauses(*graph_, k, 0);
    const double writing = 0.2 * static_cast<double>(clauses);
    const double conflict = 1.2 * std::sqrt(static_cast<double>(num_vertices(*graph_) * k));
    if (clauses > most_clauses || writing + conflict > sat_work_left_) {
      return;
    }
    const auto affordable = static_cast<std::size_t>((sat_work_left_ - writing) / conflict);
    SatColoring formula(*graph_, k, 0);
    formula.solve(0, std::min(affordable, steps_an_attempt), colors);
    sat_work_left_ -= writing + conflict * static_cast<double>(formula.conflicts());
  }

  const FrozenGraph* graph_;
  double sat_work_left_;
  /// What the local searches have had to fill in before their first move.
  std::size_t table_entries_ = 0;
};

}  // namespace

FrozenColors color_sites(const std::shared_ptr<const SiteGraph>& sites) {
  const FrozenGraph graph = freeze(*sites);
  const std::size_t least = large_clique(graph).size();
  FrozenColors colors = dsatur_of_sites(sites, graph);
  ColorReduction reduction(graph);
  // A regular pattern is found most easily where the colors leave no choice.
  bool improving = colors_used(colors) > least && !reduction.shrink_to(least, colors);
  while (improving && colors_used(colors) > least + 1) {
    improving = reduction.shrink_to(colors_used(colors) - 1, colors);
  }
  return colors;
}

}  // namespace chromasim
