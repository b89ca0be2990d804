// What the exact searches share: they split a graph, and use the symmetry of its colors.
#pragma once

#include <functional>

#include "algorithms/search/frozen_graph.hpp"

namespace chromasim {

/// Calls `solve(component, its colors)` for each component of the core: the vertices that remain
/// when those who are sure to find a color are taken out. Those are colored afterwards.
void solve_core(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                const std::function<void(const FrozenGraph&, FrozenColors&)>& solve);

/// Whether only equal colors conflict, and all vertices may use the same ones.
bool has_interchangeable_colors(const FrozenGraph& graph);

/// For such a graph: 0, and then its usable colors in rising order.
std::vector<std::uint32_t> usable_color_list(const FrozenGraph& graph);

}  // namespace chromasim
