#include <boost/graph/adjacency_list.hpp>
#include <doctest/doctest.h>

#include "algorithms/core/graph_views.hpp"
#include "algorithms/registry.hpp"

namespace chromasim::test {
namespace {

/// Neighbors' colors are at least 2 apart, and color 3 is barred.
class Separation final : public detail::ColorRule {
 public:
  static bool clash(Color a, Color b) {
    return a != no_color && b != no_color && a + 1 >= b && b + 1 >= a;
  }

  void restrict(const Graph& graph, const Coloring& coloring, Vertex v,
                ColorSet& free) const override {
    free.erase(Color{3});
    for (const Vertex neighbor : neighbors_of(v, graph)) {
      if (const Color held = coloring.of(neighbor); held != no_color) {
        free.erase(Color{held - 1});
        free.erase(Color{held + 1});
      }
    }
  }

  void append_blockers(const Graph& graph, const Coloring& coloring, Vertex v, Color color,
                       std::vector<Vertex>& blockers) const override {
    for (const Vertex neighbor : neighbors_of(v, graph)) {
      if (coloring.of(neighbor) != color && clash(coloring.of(neighbor), color)) {
        blockers.push_back(neighbor);
      }
    }
  }
};

/// Reveals 40 users in clusters, checks the rule after each decision, and returns the changes.
std::size_t reveal_under_rule(const char* preset, std::size_t cluster) {
  const auto colorer = make_colorer(preset);
  Network network({.colors = 8, .rule = std::make_shared<Separation>()});
  const Coloring& coloring = network.coloring();
  Random random(cluster);
  std::size_t changes = 0;
  for (UserId id = 1; id <= 40; ++id) {
    const Vertex v = network.arrive(id);
    for (Vertex other{0}; other < v; ++other) {
      if (random.uniform() < 0.2) {
        network.link(v, other);
      }
    }
    if (id % cluster != 0) {
      continue;
    }
    changes += network.decide(*colorer).changes;
    for (const Edge link : boost::make_iterator_range(edges(network.graph()))) {
      CHECK_FALSE(Separation::clash(coloring.of(link.source), coloring.of(link.target)));
      CHECK((coloring.of(link.source) != 3 && coloring.of(link.target) != 3));
    }
  }
  CHECK(coloring.colored() > 20);
  return changes;
}

TEST_CASE("another rule reaches every order and fit, fast paths included, and the chains") {
  for (const std::size_t cluster : {1, 8}) {
    for (const char* preset : {"FF", "NF", "RANDOM", "LF", "DSATUR", "PACK", "RLF", "LF+SR"}) {
      INFO(preset);
      reveal_under_rule(preset, cluster);
    }
    CHECK(reveal_under_rule("PACK+CHAIN", cluster) > 0);
  }
}

TEST_CASE("a colorer that knows only the graph rule is caught") {
  CHECK_THROWS_AS(reveal_under_rule("LF+50TS", 1), ColorerError);
}

/// Editing an order or a fit must mean editing its fast path, and this tells if one is forgotten.
TEST_CASE("each fast path equals its general path") {
  const Registry registry = Registry::builtin();
  for (const auto& order : registry.orders) {
    for (const auto& fit : registry.fits) {
      const Settings parts{{"order", order.name}, {"fit", fit.name}};
      Settings general = parts;
      general.set("max_harm", 1e9);  // it refuses nobody, but takes the general path
      boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(50);
      Random random(1);
      for (int link = 0; link < 300; ++link) {
        add_edge(random.below(50), random.below(50), graph);
      }
      INFO(order.name, " ", fit.name);
      CHECK((color_graph(graph, 5, *registry.factory(parts)()) ==
             color_graph(graph, 5, *registry.factory(general)())));
    }
  }
}

}  // namespace
}  // namespace chromasim::test
