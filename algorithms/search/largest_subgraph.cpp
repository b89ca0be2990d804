#include "algorithms/search/largest_subgraph.hpp"

#include <algorithm>

#include "algorithms/core/breadth_first.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/search/partial_col.hpp"
#include "algorithms/search/sat_coloring.hpp"

namespace chromasim {
namespace {

/// The vertices outside the k-core, in the order in which they fall below k neighbors. In the
/// opposite order each finds a color, whatever the others hold. `core_numbers` gives no such order.
std::vector<std::uint32_t> peel(const PlainGraph& graph, std::size_t k) {
  std::vector<std::uint32_t> peeled;
  std::vector<std::size_t> degrees(graph.size());
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    degrees[v] = graph[v].size();
    if (degrees[v] < k) {
      peeled.push_back(v);
    }
  }
  std::vector<std::uint32_t> fallen;
  // An edge leads to each neighbor that falls below k when `v` is taken out.
  const auto falls = implicit_graph<std::uint32_t>(graph.size(), [&](std::uint32_t v) {
    fallen.clear();
    std::ranges::copy_if(graph[v], std::back_inserter(fallen),
                         [&](std::uint32_t near) { return degrees[near]-- == k; });
    return std::span(fallen);
  });
  BreadthFirst<std::uint32_t>().run(falls, peeled);
  return peeled;
}

/// Each of some disjoint cliques must leave out all but k of its vertices.
std::size_t lost_to_cliques(const PlainGraph& graph, std::size_t k) {
  std::size_t lost = 0;
  std::vector<bool> taken(graph.size());
  for (const std::uint32_t start : by_falling_degree(graph)) {
    const auto clique = taken[start] ? PlainColors() : greedy_clique(graph, start, taken);
    if (clique.size() > k) {
      lost += clique.size() - k;
      std::for_each(clique.begin(), clique.end(), [&](std::uint32_t v) { taken[v] = true; });
    }
  }
  return lost;
}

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

  std::size_t lost = lost_to_cliques(graph, k);
  Random random(1);
  const std::size_t cost_of_move = 5 + count_uncolored(colors) * k / 200;
  partial_col(graph, k, colors, lost, work_limit / cost_of_move, random);
  const std::size_t uncolored = count_uncolored(colors);
  if (lost == uncolored || !SatColoring::fits(graph, k, uncolored)) {
    return lost;
  }

  // From below, so that each answer raises the bound and the first coloring found is optimal.
  SatColoring formula(graph, k, uncolored - 1);
  while (lost < uncolored && formula.solve(lost, work_limit, colors) == SatColoring::Answer::no) {
    ++lost;
  }
  return lost;
}

}  // namespace

OptimumBounds color_most(const PlainGraph& graph, std::size_t k, PlainColors& colors,
                         std::size_t work_limit) {
  if (count_uncolored(colors) == 0) {
    return {graph.size(), graph.size()};
  }
  std::vector<std::uint32_t> peeled = peel(graph, k);
  std::vector<bool> seen(graph.size());
  for (const std::uint32_t v : peeled) {
    seen[v] = true;
    colors[v] = 0;
  }
  const auto whole = implicit_graph<std::uint32_t>(
      graph.size(), [&](std::uint32_t v) { return std::span(graph[v]); });
  const auto is_unseen = [&](std::uint32_t v) { return !seen[v]; };
  BreadthFirst<std::uint32_t> search;
  std::size_t lost = 0;
  for (std::uint32_t start = 0; start < graph.size(); ++start) {
    if (seen[start]) {
      continue;
    }
    std::vector members{start};
    search.run(subgraph(whole, is_unseen), members);
    PlainColors own(members.size());
    std::transform(members.begin(), members.end(), own.begin(), [&](auto v) { return colors[v]; });
    lost += solve_component(plain_subgraph(graph, members), k, own, work_limit);
    for (std::size_t i = 0; i < members.size(); ++i) {
      colors[members[i]] = own[i];
      seen[members[i]] = true;
    }
  }
  std::reverse(peeled.begin(), peeled.end());
  fill_first_fit(graph, k, peeled, colors);
  return {graph.size() - count_uncolored(colors), graph.size() - lost};
}

}  // namespace chromasim
