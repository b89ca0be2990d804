// The views and maps through which the colorers walk a graph with Boost.Graph.
#pragma once

#include <boost/graph/filtered_graph.hpp>
#include <boost/pending/indirect_cmp.hpp>

#include "chromasim/boost_graph.hpp"

namespace chromasim {

/// For any AdjacencyGraph.
template <class BoostGraph>
auto neighbors_of(typename boost::graph_traits<BoostGraph>::vertex_descriptor v,
                  const BoostGraph& graph) {
  return boost::make_iterator_range(adjacent_vertices(v, graph));
}

/// Orders users by id.
inline auto by_id(const Graph& graph) {
  const auto ids =
      boost::make_function_property_map<Vertex>([&graph](Vertex v) { return graph.id(v); });
  return boost::indirect_cmp<decltype(ids), std::less<>>(ids);
}

/// The subgraph of the vertices for which `keeps` holds. Both arguments must outlive it.
template <class BoostGraph, class Predicate>
auto subgraph(const BoostGraph& graph, const Predicate& keeps) {
  struct Filter {  // Boost's iterators need one that can be made empty, and assigned
    bool operator()(typename boost::graph_traits<BoostGraph>::vertex_descriptor v) const {
      return (*keeps)(v);
    }
    const Predicate* keeps = nullptr;
  };
  return boost::filtered_graph<BoostGraph, boost::keep_all, Filter>(graph, {}, {&keeps});
}

/// Visits the neighbors of `v` who are among `users`.
template <class Visitor>
void for_neighbors_among(const VertexSet& users, Vertex v, const Graph& graph,
                         const Visitor& visit) {
  if (const detail::BitRows* rows = graph.bit_rows()) {  // 64 at a time
    rows->for_each_neighbor_in(v, users, visit);
    return;
  }
  for (const Vertex neighbor : neighbors_of(v, graph)) {
    if (users.contains(neighbor)) {
      visit(neighbor);
    }
  }
}

}  // namespace chromasim
