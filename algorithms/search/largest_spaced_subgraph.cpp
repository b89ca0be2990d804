#include <algorithm>
#include <limits>

#include "algorithms/search/ejection_search.hpp"
#include "algorithms/search/largest_subgraph.hpp"
#include "algorithms/search/reductions.hpp"
#include "algorithms/search/sat_spacing.hpp"

namespace chromasim {
namespace {

std::size_t least_separation(const SpacedGraph& graph, std::vector<std::uint32_t> clique) {
  std::sort(clique.begin(), clique.end());
  std::uint32_t least = std::numeric_limits<std::uint32_t>::max();
  for (const std::uint32_t v : clique) {
    for (std::size_t i = 0; i < graph.links[v].size(); ++i) {
      if (std::binary_search(clique.begin(), clique.end(), graph.links[v][i])) {
        least = std::min(least, graph.separations[v][i]);
      }
    }
  }
  return least;
}

/// A bound on how many of a clique can be served: the narrowest blocks must fit in the colors that
/// any of them may cover, and with their gaps between the lowest and the highest of those.
std::size_t clique_capacity(const SpacedGraph& graph, const std::vector<std::uint32_t>& clique) {
  ColorSet coverable;
  std::size_t highest = 0;
  std::vector<std::size_t> widths;
  for (const std::uint32_t v : clique) {
    widths.push_back(graph.widths[v]);
    graph.usable[v].for_each([&](Color lowest) {
      for (Color color = lowest; color < lowest + graph.widths[v]; ++color) {
        coverable.insert(color);
        highest = std::max(highest, color.value());
      }
    });
  }
  if (coverable.empty()) {
    return 0;
  }
  std::sort(widths.begin(), widths.end());
  const std::size_t gap = least_separation(graph, clique) - 1;
  const std::size_t span = highest + 1 - coverable.first();
  std::size_t served = 0;
  for (std::size_t covered = 0; served < widths.size(); ++served) {
    covered += widths[served];
    if (covered > coverable.size() || covered + served * gap > span) {
      break;
    }
  }
  return served;
}

/// Returns how many vertices are proved to be left out of any coloring.
std::size_t solve_spaced_component(const SpacedGraph& graph, PlainColors& colors,
                                   std::size_t work_limit) {
  fill_first_fit(graph, by_falling_degree(graph.links), colors);
  if (count_uncolored(colors) == 0) {
    return 0;
  }
  const std::size_t lost = lost_to_cliques(
      graph.links, [&](const auto& clique) { return clique_capacity(graph, clique); });
  Random random(1);
  const std::size_t moves = std::min<std::size_t>(graph.size(), 100) * work_limit / 200;
  ejection_search(graph, colors, {.enough = lost, .moves = moves}, random);
  const std::size_t uncolored = count_uncolored(colors);
  if (lost == uncolored || !SatSpacing::fits(graph, uncolored)) {
    return lost;
  }
  return raise_bound(SatSpacing(graph, uncolored - 1), lost, work_limit, colors);
}

}  // namespace

OptimumBounds color_most(const SpacedGraph& graph, PlainColors& colors, std::size_t work_limit) {
  if (count_uncolored(colors) == 0) {
    return {graph.size(), graph.size()};
  }
  const auto options = [&](std::uint32_t v) { return graph.usable[v].size(); };
  const auto taken = [&](std::uint32_t v, std::size_t i) -> std::size_t {
    return graph.widths[v] + graph.widths[graph.links[v][i]] + 2 * graph.separations[v][i] - 3;
  };
  std::vector<std::uint32_t> peeled = peel(graph.links, options, taken);
  const std::size_t lost =
      solve_components(graph.links, peeled, colors, [&](const auto& members, PlainColors& own) {
        return solve_spaced_component(spaced_subgraph(graph, members), own, work_limit);
      });
  std::reverse(peeled.begin(), peeled.end());
  fill_first_fit(graph, peeled, colors);
  return {graph.size() - count_uncolored(colors), graph.size() - lost};
}

}  // namespace chromasim
