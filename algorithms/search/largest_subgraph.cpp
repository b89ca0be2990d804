#include "algorithms/search/largest_subgraph.hpp"

#include <algorithm>

#include "algorithms/search/partial_col.hpp"
#include "algorithms/search/reductions.hpp"
#include "algorithms/search/sat_coloring.hpp"

namespace chromasim {
namespace {

/// Returns how many vertices are proved to be left out of any coloring.
std::size_t solve_component(const PlainGraph& graph, std::size_t k, PlainColors& colors,
                            std::size_t work_limit) {
  std::vector<std::uint32_t> order = by_falling_degree(graph);
  std::reverse(order.begin(), order.end());
  PlainColors fresh(graph.size());
  fill_first_fit(graph, k, order, fresh);
  fill_first_fit(graph, k, order, colors);
  if (count_uncolored(fresh) < count_uncolored(colors)) {
    colors = std::move(fresh);
  }
  if (count_uncolored(colors) == 0) {
    return 0;
  }

  const std::size_t lost = lost_to_cliques(graph, [k](const auto& /*clique*/) { return k; });
  Random random(1);
  const std::size_t cost_of_move = 5 + count_uncolored(colors) * k / 200;
  partial_col(graph, k, colors, lost, work_limit / cost_of_move, random);
  const std::size_t uncolored = count_uncolored(colors);
  if (lost == uncolored || !SatColoring::fits(graph, k, uncolored)) {
    return lost;
  }

  return raise_bound(SatColoring(graph, k, uncolored - 1), lost, work_limit, colors);
}

}  // namespace

OptimumBounds color_most(const PlainGraph& graph, std::size_t k, PlainColors& colors,
                         std::size_t work_limit) {
  if (count_uncolored(colors) == 0) {
    return {graph.size(), graph.size()};
  }
  const auto options = [k](std::uint32_t /*v*/) { return k; };
  const auto taken = [](std::uint32_t /*v*/, std::size_t /*i*/) { return std::size_t{1}; };
  std::vector<std::uint32_t> peeled = peel(graph, options, taken);
  const std::size_t lost =
      solve_components(graph, peeled, colors, [&](const auto& members, PlainColors& own) {
        return solve_component(plain_subgraph(graph, members), k, own, work_limit);
      });
  std::reverse(peeled.begin(), peeled.end());
  fill_first_fit(graph, k, peeled, colors);
  return {graph.size() - count_uncolored(colors), graph.size() - lost};
}

}  // namespace chromasim
