#include "algorithms/search/largest_subgraph.hpp"

#include <algorithm>

#include "algorithms/search/cliques.hpp"
#include "algorithms/search/ejection_search.hpp"
#include "algorithms/search/partial_col.hpp"
#include "algorithms/search/reduction.hpp"
#include "algorithms/search/sat_coloring.hpp"
#include "algorithms/search/sat_spacing.hpp"

namespace chromasim {
namespace {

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
  const std::vector<std::uint32_t> names = usable_color_list(graph);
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
  std::size_t lost = 0;
  solve_core(graph, k, colors, [&](const FrozenGraph& component, FrozenColors& own) {
    lost += solve_component(component, k, own, work_limit);
  });
  return {colors.size() - count_uncolored(colors), colors.size() - lost};
}

}  // namespace chromasim
