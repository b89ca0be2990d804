#include <boost/graph/adjacency_list.hpp>
#include <doctest/doctest.h>

#include "algorithms/core/graph_views.hpp"
#include "algorithms/registry.hpp"

namespace chromasim::test {
namespace {

/// Editing an order or a fit must mean editing its fast path, and this tells if one is forgotten.
TEST_CASE("each fast path equals its general path") {
  const Registry registry = Registry::builtin();
  for (const auto& order : registry.orders) {
    for (const auto& fit : registry.fits) {
      if (fit.needs_radio || fit.needs_sites) {
        continue;
      }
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
