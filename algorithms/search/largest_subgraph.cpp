#include "algorithms/search/largest_subgraph.hpp"

#include <algorithm>

#include "algorithms/core/breadth_first.hpp"
#include "algorithms/search/cliques.hpp"
#include "algorithms/search/connected_groups.hpp"
#include "algorithms/search/ejection_search.hpp"
#include "algorithms/search/partial_col.hpp"
#include "algorithms/search/sat_coloring.hpp"
#include "algorithms/search/sat_spacing.hpp"

namespace chromasim {
namespace {

/// The vertices outside the core, in the order in which their neighbors become too few to take all
/// of their usable colors. In the opposite order each finds a color, whatever the others hold.
/// Boost's `core_numbers` gives no such order, and knows no separations.
std::vector<std::uint32_t> peel(const FrozenGraph& graph) {
  // The most colors that either end of a link can take from the other.
  const auto taken = [&](FrozenEdge link) -> std::int64_t {
    return graph[source(link, graph)].width + graph[target(link, graph)].width +
           2 * graph[link].separation - 3;
  };
  std::vector<std::uint32_t> peeled;
  std::vector<std::int64_t> spare_colors(num_vertices(graph));
  for (std::uint32_t v = 0; v < spare_colors.size(); ++v) {
    spare_colors[v] = static_cast<std::int64_t>(graph[v].usable.size());
    for (const FrozenEdge link : links_of(v, graph)) {
      spare_colors[v] -= taken(link);
    }
    if (spare_colors[v] > 0) {
      peeled.push_back(v);
    }
  }
  std::vector<std::uint32_t> relieved;
  // An edge leads to each neighbor that gets a spare color when `v` is taken out.
  const auto relieves = implicit_graph<std::uint32_t>(spare_colors.size(), [&](std::uint32_t v) {
    relieved.clear();
    for (const FrozenEdge link : links_of(v, graph)) {
      std::int64_t& spare = spare_colors[target(link, graph)];
      if (std::exchange(spare, spare + taken(link)) <= 0 && spare > 0) {
        relieved.push_back(target(link, graph));
      }
    }
    return std::span(relieved);
  });
  BreadthFirst<std::uint32_t>().run(relieves, peeled);
  return peeled;
}

/// Whether only equal colors conflict, and all vertices may use the same ones.
bool has_interchangeable_colors(const FrozenGraph& graph) {
  for (std::uint32_t v = 0; v < num_vertices(graph); ++v) {
    const auto is_spaced = [&](FrozenEdge link) { return graph[link].separation > 1; };
    const auto links = links_of(v, graph);
    if (graph[v].width > 1 || std::any_of(links.begin(), links.end(), is_spaced) ||
        !std::ranges::equal(graph[v].usable.words(), graph[0U].usable.words())) {
      return false;
    }
  }
  return true;
}

/// Asks a SAT formula from below, so that each answer raises the bound `lost`, and the first
/// coloring found is optimal. Returns the new bound.
template <class Formula>
std::size_t raise_bound(const FrozenGraph& graph, std::size_t k, std::size_t lost,
                        std::size_t work_limit, FrozenColors& colors) {
  const std::size_t uncolored = count_uncolored(colors);
  // Both encodings are about as long.
  if (lost == uncolored || SatColoring::clauses(graph, k, uncolored) >= SatFormula::most_clauses) {
    return lost;
  }
  Formula formula(graph, k, uncolored - 1);
  while (lost < uncolored && formula.solve(lost, work_limit, colors) == SatFormula::Answer::no) {
    ++lost;
  }
  return lost;
}

/// Where the colors are interchangeable, PartialCol and a formula that breaks their symmetry do
/// better. They know the usable colors as 1, 2, 3 and so on.
std::size_t solve_with_symmetry(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                                std::size_t work_limit) {
  std::vector<std::uint32_t> order = by_falling_degree(graph);
  std::ranges::reverse(order);
  fill_first_fit(graph, k, order, colors);
  std::vector<std::uint32_t> names{0};
  graph[0U].usable.for_each(
      [&](Color color) { names.push_back(static_cast<std::uint32_t>(color)); });
  const std::size_t usable = names.size() - 1;
  for (std::uint32_t& color : colors) {
    color = static_cast<std::uint32_t>(std::ranges::lower_bound(names, color) - names.begin());
  }
  FrozenColors fresh = unlimited_first_fit(graph, order);
  std::ranges::replace_if(fresh, [&](std::uint32_t color) { return color > usable; }, 0U);
  if (count_uncolored(fresh) < count_uncolored(colors)) {
    colors = std::move(fresh);
  }
  std::size_t lost = 0;
  if (const std::size_t uncolored = count_uncolored(colors); uncolored > 0) {
    lost = lost_to_cliques(graph, usable);
    Random random(1);
    partial_col(graph, usable, colors, lost, work_limit / (5 + uncolored * usable / 200), random);
    lost = raise_bound<SatColoring>(graph, usable, lost, work_limit, colors);
  }
  for (std::uint32_t& color : colors) {
    color = names[color];
  }
  return lost;
}

/// Returns how many vertices are proved to be left out of any coloring.
std::size_t solve_component(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                            std::size_t work_limit) {
  if (has_interchangeable_colors(graph)) {
    return solve_with_symmetry(graph, k, colors, work_limit);
  }
  fill_first_fit(graph, k, by_falling_degree(graph), colors);
  if (count_uncolored(colors) == 0) {
    return 0;
  }
  const std::size_t lost = lost_to_cliques(graph);
  Random random(1);
  const std::size_t moves = std::min<std::size_t>(colors.size(), 100) * work_limit / 200;
  ejection_search(graph, k, colors, {.enough = lost, .moves = moves}, random);
  return raise_bound<SatSpacing>(graph, k, lost, work_limit, colors);
}

}  // namespace

OptimumBounds color_most(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                         std::size_t work_limit) {
  std::vector<std::uint32_t> peeled = peel(graph);
  std::vector<bool> is_done(colors.size());
  for (const std::uint32_t v : peeled) {
    is_done[v] = true;
    colors[v] = 0;
  }
  const auto is_left = [&](std::uint32_t v) { return !is_done[v]; };
  std::size_t lost = 0;
  for (const std::vector<std::uint32_t>& members : connected_groups(graph, is_left)) {
    FrozenColors own(members.size());
    std::ranges::transform(members, own.begin(), [&](std::uint32_t v) { return colors[v]; });
    lost += solve_component(freeze(graph, members), k, own, work_limit);
    for (std::size_t i = 0; i < members.size(); ++i) {
      colors[members[i]] = own[i];
    }
  }
  std::ranges::reverse(peeled);
  fill_first_fit(graph, k, peeled, colors);
  return {colors.size() - count_uncolored(colors), colors.size() - lost};
}

}  // namespace chromasim
