#pragma once

#include <optional>

#include "algorithms/search/frozen_graph.hpp"

namespace chromasim {

/// The largest of the greedy cliques of some vertices of high degree.
std::vector<std::uint32_t> large_clique(const FrozenGraph& graph);

/// A clique of which any coloring serves at most `capacity`, which is fewer than it has.
struct OverfullClique {
  std::vector<std::uint32_t> members;
  std::size_t capacity = 0;
};

/// Some that are disjoint. `capacity` saves time where every clique can serve just that many.
std::vector<OverfullClique> overfull_cliques(const FrozenGraph& graph,
                                             std::optional<std::size_t> capacity = {});

/// How many vertices any coloring must leave out, by the evidence of those.
std::size_t lost_to_cliques(const FrozenGraph& graph, std::optional<std::size_t> capacity = {});

}  // namespace chromasim
