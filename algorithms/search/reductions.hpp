#pragma once

// What the optimum needs no search for, with and without spectrum rules.

#include <algorithm>
#include <vector>

#include "algorithms/core/breadth_first.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/search/plain_graph.hpp"

namespace chromasim {

/// The vertices outside the core, in the order in which their neighbors become too few to take all
/// of their `options(v)`. Neighbor i of v takes at most `taken(v, i)`, and v as many of its. In the
/// opposite order each finds a color, whatever the others hold. `core_numbers` gives no such order.
template <class Options, class Taken>
std::vector<std::uint32_t> peel(const PlainGraph& graph, const Options& options,
                                const Taken& taken) {
  std::vector<std::uint32_t> peeled;
  std::vector<std::size_t> at_risk(graph.size());
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    for (std::size_t i = 0; i < graph[v].size(); ++i) {
      at_risk[v] += taken(v, i);
    }
    if (at_risk[v] < options(v)) {
      peeled.push_back(v);
    }
  }
  std::vector<std::uint32_t> fallen;
  // An edge leads to each neighbor that becomes safe when `v` is taken out.
  const auto falls = implicit_graph<std::uint32_t>(graph.size(), [&](std::uint32_t v) {
    fallen.clear();
    for (std::size_t i = 0; i < graph[v].size(); ++i) {
      const std::uint32_t near = graph[v][i];
      const std::size_t before = std::exchange(at_risk[near], at_risk[near] - taken(v, i));
      if (before >= options(near) && at_risk[near] < options(near)) {
        fallen.push_back(near);
      }
    }
    return std::span(fallen);
  });
  BreadthFirst<std::uint32_t>().run(falls, peeled);
  return peeled;
}

/// Uncolors the `peeled` vertices, and calls `solve(members, their_colors)` for each component of
/// the rest. Returns the sum of its results. `connected_components` would lose the breadth-first
/// order of the members, on which the colorings found depend.
template <class Solve>
std::size_t solve_components(const PlainGraph& graph, std::span<const std::uint32_t> peeled,
                             PlainColors& colors, const Solve& solve) {
  std::vector<bool> seen(graph.size());
  for (const std::uint32_t v : peeled) {
    seen[v] = true;
    colors[v] = 0;
  }
  const auto whole = implicit_graph<std::uint32_t>(
      graph.size(), [&](std::uint32_t v) { return std::span(graph[v]); });
  const auto is_unseen = [&](std::uint32_t v) { return !seen[v]; };
  BreadthFirst<std::uint32_t> search;
  std::size_t sum = 0;
  for (std::uint32_t start = 0; start < graph.size(); ++start) {
    if (seen[start]) {
      continue;
    }
    std::vector members{start};
    search.run(subgraph(whole, is_unseen), members);
    PlainColors own(members.size());
    std::transform(members.begin(), members.end(), own.begin(), [&](auto v) { return colors[v]; });
    sum += solve(members, own);
    for (std::size_t i = 0; i < members.size(); ++i) {
      colors[members[i]] = own[i];
      seen[members[i]] = true;
    }
  }
  return sum;
}

/// How many vertices some disjoint cliques must leave out, if one can serve `capacity(clique)`.
template <class Capacity>
std::size_t lost_to_cliques(const PlainGraph& graph, const Capacity& capacity) {
  std::size_t lost = 0;
  std::vector<bool> taken(graph.size());
  for (const std::uint32_t start : by_falling_degree(graph)) {
    if (taken[start]) {
      continue;
    }
    const std::vector<std::uint32_t> clique = greedy_clique(graph, start, taken);
    if (const std::size_t served = capacity(clique); clique.size() > served) {
      lost += clique.size() - served;
      std::for_each(clique.begin(), clique.end(), [&](std::uint32_t v) { taken[v] = true; });
    }
  }
  return lost;
}

/// Asks `formula` from below, so that each answer raises the bound `lost`, and the first coloring
/// found is optimal. Returns the new bound.
template <class Formula>
std::size_t raise_bound(Formula formula, std::size_t lost, std::size_t work_limit,
                        PlainColors& colors) {
  const std::size_t uncolored = count_uncolored(colors);
  while (lost < uncolored && formula.solve(lost, work_limit, colors) == Formula::Answer::no) {
    ++lost;
  }
  return lost;
}

}  // namespace chromasim
