#include "chromasim/boost_graph.hpp"

#include <boost/graph/connected_components.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/sequential_vertex_coloring.hpp>
#include <doctest/doctest.h>

#include "tests/algorithms/history.hpp"

namespace chromasim::test {
namespace {

TEST_CASE("the graph models Boost's concepts, and its algorithms see the right links") {
  BOOST_CONCEPT_ASSERT((boost::BidirectionalGraphConcept<Graph>));
  BOOST_CONCEPT_ASSERT((boost::AdjacencyGraphConcept<Graph>));
  BOOST_CONCEPT_ASSERT((boost::VertexListGraphConcept<Graph>));
  BOOST_CONCEPT_ASSERT((boost::EdgeListGraphConcept<Graph>));
  BOOST_CONCEPT_ASSERT((boost::AdjacencyMatrixConcept<Graph>));

  // Bit rows, lists and sites.
  for (const HistoryShape& shape : {HistoryShape{70, 3, 0.03, 30}, HistoryShape{800, 3, 0.002, 90},
                                    HistoryShape{40, 3, 0.03, 9, Blocked::retry, 30}}) {
    History history(shape, 1);
    for (int step = 0; step < 4; ++step) {
      history.step();
    }
    const Graph& graph = history.network().graph();
    const auto& plain = history.plain().graph;
    const auto [first, last] = edges(graph);
    CHECK(std::distance(first, last) == num_edges(plain));
    CHECK(num_edges(graph) == num_edges(plain));
    for (const Edge link : boost::make_iterator_range(first, last)) {
      REQUIRE(edge(graph.id(link.source), graph.id(link.target), plain).second);
    }

    std::vector<std::size_t> labels(num_vertices(plain));
    const std::size_t gone = num_vertices(plain) - graph.size();
    const std::size_t expected = boost::connected_components(plain, labels.data()) - gone;
    const auto map = boost::make_iterator_property_map(labels.begin(), VertexIndexMap{&graph});
    CHECK(boost::connected_components(graph, map) == expected);
  }
}

TEST_CASE("an array of num_vertices holds every vertex after departures") {
  Network network({});
  for (UserId id = 0; id < 9; ++id) {
    network.arrive(id);
  }
  for (const auto& [a, b] : {std::pair{4, 6}, {6, 8}, {8, 4}, {0, 8}, {5, 7}}) {
    network.link(Vertex(a), Vertex(b));
  }
  for (Vertex v{0}; v < 4; ++v) {
    network.depart(v);
  }
  const Graph& graph = network.graph();  // a triangle and an edge

  std::vector<std::size_t> values(num_vertices(graph));
  REQUIRE(values.size() == 9);
  CHECK(boost::connected_components(graph, values.data()) == 2);
  CHECK(values[4] == values[8]);
  CHECK(boost::sequential_vertex_coloring(graph, values.data()) == 3);
  CHECK(boost::core_numbers(graph, values.data()) == 2);
  CHECK(values[7] == 1);
  std::vector<Vertex> order = boost::smallest_last_vertex_ordering(graph);
  CHECK(std::ranges::is_permutation(order, graph.vertices()));
  boost::smallest_last_vertex_ordering(graph, order.data());
  CHECK(graph.degree(order.back()) == 1);
}

TEST_CASE("First-Fit on an adjacency_list equals Boost's sequential coloring") {
  History history({90, 1, 0.3, 1}, 2);
  history.step();
  const auto& graph = history.plain().graph;
  std::vector<std::size_t> expected(num_vertices(graph));
  const std::size_t k = boost::sequential_vertex_coloring(graph, expected.data());
  const auto found = color_graph(graph, k, *make_colorer("FF"));
  REQUIRE(found.size() == expected.size());
  for (std::size_t v = 0; v < found.size(); ++v) {
    CHECK(found[v].value() == expected[v] + 1);
  }
}

}  // namespace
}  // namespace chromasim::test
