#pragma once

// Makes Graph an undirected Boost.Graph graph, and runs colorers on any other one.

#include <concepts>
#include <utility>
#include <vector>

#include <boost/graph/core_numbers.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/graph/sequential_vertex_coloring.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <boost/property_map/shared_array_property_map.hpp>
#include <boost/range/iterator_range_core.hpp>
// It lacks an include of the shared array above.
#include <boost/graph/smallest_last_ordering.hpp>

#include "chromasim/detail/graph_iterators.hpp"
#include "chromasim/network.hpp"

namespace chromasim {

/// A vertex's index is its slot. As in a `boost::filtered_graph`, there are gaps, and
/// `num_vertices` is the length of an array that holds them all. `Graph::size` counts the users.
struct VertexIndexMap {
  using key_type = Vertex;
  using value_type = std::size_t;
  using reference = std::size_t;
  using category = boost::readable_property_map_tag;

  std::size_t operator[](Vertex v) const { return v; }
  friend std::size_t get(VertexIndexMap map, Vertex v) { return map[v]; }

  const Graph* graph = nullptr;
};

}  // namespace chromasim

template <>
struct boost::graph_traits<chromasim::Graph> {
  using vertex_descriptor = chromasim::Vertex;
  using edge_descriptor = chromasim::Edge;
  using directed_category = undirected_tag;
  using edge_parallel_category = disallow_parallel_edge_tag;
  // NOLINTNEXTLINE(readability-identifier-naming): Boost sets the name
  struct traversal_category : virtual bidirectional_graph_tag,
                              virtual adjacency_graph_tag,
                              virtual vertex_list_graph_tag,
                              virtual edge_list_graph_tag,
                              virtual adjacency_matrix_tag {};

  using vertex_iterator = const vertex_descriptor*;
  using edge_iterator = chromasim::detail::EdgeIterator;
  using adjacency_iterator =
      chromasim::detail::NeighborIterator<vertex_descriptor, chromasim::detail::far_end>;
  using out_edge_iterator =
      chromasim::detail::NeighborIterator<edge_descriptor, chromasim::detail::outward>;
  using in_edge_iterator =
      chromasim::detail::NeighborIterator<edge_descriptor, chromasim::detail::inward>;

  using vertices_size_type = std::size_t;
  using edges_size_type = std::size_t;
  using degree_size_type = std::size_t;

  static vertex_descriptor null_vertex() { return chromasim::no_vertex; }
};

template <>
struct boost::graph_traits<const chromasim::Graph> : graph_traits<chromasim::Graph> {};

template <>
struct boost::property_map<chromasim::Graph, boost::vertex_index_t> {
  using type = chromasim::VertexIndexMap;
  using const_type = type;
};

template <>
struct boost::property_map<const chromasim::Graph, boost::vertex_index_t>
    : property_map<chromasim::Graph, vertex_index_t> {};

namespace chromasim {

namespace detail {

using Traits = boost::graph_traits<Graph>;

template <class Iterator, class... Arguments>
std::pair<Iterator, Iterator> walk(const Arguments&... arguments) {
  return {Iterator(arguments...), Iterator()};
}

}  // namespace detail

// clang-format off
inline auto vertices(const Graph& g) {
  return std::pair{g.vertices().data(), g.vertices().data() + g.size()};
}
inline auto edges(const Graph& g) { return detail::walk<detail::EdgeIterator>(g); }
inline auto adjacent_vertices(Vertex v, const Graph& g) {
  return detail::walk<detail::Traits::adjacency_iterator>(g, v);
}
inline auto out_edges(Vertex v, const Graph& g) {
  return detail::walk<detail::Traits::out_edge_iterator>(g, v);
}
inline auto in_edges(Vertex v, const Graph& g) {
  return detail::walk<detail::Traits::in_edge_iterator>(g, v);
}
inline std::size_t num_vertices(const Graph& g) { return g.slots(); }
inline std::size_t num_edges(const Graph& g) { return g.edge_count(); }
inline std::size_t degree(Vertex v, const Graph& g) { return g.degree(v); }
inline std::size_t out_degree(Vertex v, const Graph& g) { return g.degree(v); }
inline std::size_t in_degree(Vertex v, const Graph& g) { return g.degree(v); }
inline Vertex vertex(std::size_t index, const Graph& /*g*/) { return Vertex{index}; }
inline Vertex source(Edge edge, const Graph& /*g*/) { return edge.source; }
inline Vertex target(Edge edge, const Graph& /*g*/) { return edge.target; }
inline std::pair<Edge, bool> edge(Vertex u, Vertex v, const Graph& g) {
  return {{u, v}, g.adjacent(u, v)};
}
inline VertexIndexMap get(boost::vertex_index_t /*tag*/, const Graph& g) { return {&g}; }
inline std::size_t get(boost::vertex_index_t /*tag*/, const Graph& /*g*/, Vertex v) { return v; }
// clang-format on

/// Colors any Boost graph that has a vertex index, such as an `adjacency_list`, as one cluster.
/// Returns the colors by vertex index. Directions and self-loops are ignored.
template <class BoostGraph>
std::vector<Color> color_graph(const BoostGraph& graph, std::size_t colors, Colorer& colorer,
                               std::uint64_t seed = 1) {
  Network network({.colors = colors, .seed = seed});
  std::vector<Vertex> users;
  users.reserve(num_vertices(graph));
  for (UserId id = 0; id < num_vertices(graph); ++id) {
    users.push_back(network.arrive(id));
  }
  const auto index = get(boost::vertex_index, graph);
  for (const auto link : boost::make_iterator_range(edges(graph))) {
    const Vertex u = users[get(index, source(link, graph))];
    const Vertex v = users[get(index, target(link, graph))];
    if (u != v) {
      network.link(u, v);
    }
  }
  network.decide(colorer);

  std::vector<Color> result;
  result.reserve(users.size());
  for (const Vertex v : users) {
    result.push_back(network.coloring().of(v));
  }
  return result;
}

}  // namespace chromasim

namespace chromasim {

/// A view of a graph whose `num_vertices` is the number of users, and whose index has no gaps. It
/// is for the few algorithms that count on that; the overloads below apply it unasked.
struct GaplessGraph {
  struct Position {
    std::size_t operator()(Vertex v) const { return graph->position(v); }
    const Graph* graph = nullptr;
  };
  using IndexMap = boost::function_property_map<Position, Vertex>;

  operator const Graph&() const { return *graph; }
  friend std::size_t num_vertices(GaplessGraph g) { return g.graph->size(); }
  friend IndexMap get(boost::vertex_index_t /*tag*/, GaplessGraph g) { return {{g.graph}}; }

  const Graph* graph;
};

}  // namespace chromasim

namespace boost {

template <>
struct graph_traits<chromasim::GaplessGraph> : graph_traits<chromasim::Graph> {};

template <>
struct property_map<chromasim::GaplessGraph, vertex_index_t> {
  using type = chromasim::GaplessGraph::IndexMap;
  using const_type = type;
};

template <class OrderMap, class ColorMap>
auto sequential_vertex_coloring(const chromasim::Graph& g, OrderMap order, ColorMap color) {
  return sequential_vertex_coloring(chromasim::GaplessGraph{&g}, order, color);
}

inline auto smallest_last_vertex_ordering(const chromasim::Graph& g) {
  return smallest_last_vertex_ordering(chromasim::GaplessGraph{&g});
}

template <class OrderMap, class DegreeMap, class MarkerMap>
void smallest_last_vertex_ordering(const chromasim::Graph& g, OrderMap order, DegreeMap degrees,
                                   MarkerMap markers) {
  smallest_last_vertex_ordering(chromasim::GaplessGraph{&g}, order, std::move(degrees),
                                std::move(markers));
}

template <class G, class CoreMap, class Visitor>
  requires std::same_as<const G, const chromasim::Graph>
typename property_traits<CoreMap>::value_type core_numbers(G& g, CoreMap cores, Visitor visitor) {
  chromasim::GaplessGraph gapless{&g};
  return core_numbers(gapless, cores, visitor);
}

}  // namespace boost
