#pragma once

#include <span>
#include <vector>

#include <boost/graph/compressed_sparse_row_graph.hpp>

#include "algorithms/constraints/constraint.hpp"

namespace chromasim {

struct FrozenUser {
  std::uint32_t width = 1;
  /// The colors that it could take if the other vertices had none.
  ColorSet usable;
  /// What it is worth to serve it.
  double value = 1;
};

struct FrozenLink {
  std::uint32_t separation = 1;
};

/// A copy of a graph and of its pairwise constraint, for searches that visit it many times. Its
/// vertices are 0 … n − 1. Each link is an edge in both directions, and neighbors stand in rising
/// order.
using FrozenGraph =
    boost::compressed_sparse_row_graph<boost::directedS, FrozenUser, FrozenLink, boost::no_property,
                                       std::uint32_t, std::size_t>;
using FrozenEdge = FrozenGraph::edge_descriptor;

/// A color for each vertex of a frozen graph, and 0 for none.
using FrozenColors = std::vector<std::uint32_t>;

inline auto links_of(std::uint32_t v, const FrozenGraph& graph) {
  return boost::make_iterator_range(out_edges(v, graph));
}

/// The colors, of k, that the target of `link` keeps its source from taking by holding `held`.
inline ColorRange blocked_over(FrozenEdge link, std::size_t held, const FrozenGraph& graph,
                               std::size_t k) {
  return too_near({held, graph[target(link, graph)].width}, graph[link].separation,
                  graph[source(link, graph)].width, k);
}

/// The subgraph on `users`, numbered as they stand there. Everyone else keeps its color, and
/// thereby makes some unusable.
FrozenGraph freeze(const Coloring& coloring, std::span<const Vertex> users);
/// Here the other vertices are simply left out.
FrozenGraph freeze(const FrozenGraph& graph, std::span<const std::uint32_t> members);
/// Only the links: every separation is 1, and no color is listed as usable.
FrozenGraph freeze(const SiteGraph& sites);

/// All vertices, the highest degree first.
std::vector<std::uint32_t> by_falling_degree(const FrozenGraph& graph);

/// Colors each uncolored one of `order` with its lowest free color, if it has one.
void fill_first_fit(const FrozenGraph& graph, std::size_t k, std::span<const std::uint32_t> order,
                    FrozenColors& colors);
/// First-Fit from scratch with as many colors as it takes. It reads only the links.
FrozenColors unlimited_first_fit(const FrozenGraph& graph, std::span<const std::uint32_t> order);

std::size_t count_uncolored(const FrozenColors& colors);
double uncolored_value(const FrozenGraph& graph, const FrozenColors& colors);

}  // namespace chromasim
