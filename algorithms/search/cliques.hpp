#pragma once

#include <optional>

#include "algorithms/search/frozen_graph.hpp"

namespace chromasim {

/// The largest of the greedy cliques of some vertices of high degree.
std::vector<std::uint32_t> large_clique(const FrozenGraph& graph);

/// How many vertices any coloring must leave out, by the evidence of some disjoint cliques.
/// `capacity` saves time where every clique can serve just that many.
std::size_t lost_to_cliques(const FrozenGraph& graph, std::optional<std::size_t> capacity = {});

}  // namespace chromasim
