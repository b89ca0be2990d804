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
      for (const std::size_t users : {50, 65, 128, 129, 256}) {
        boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(users);
        Random random(1);
        for (std::size_t link = 0; link < 6 * users; ++link) {
          add_edge(random.below(users), random.below(users), graph);
        }
        INFO(order.name, " ", fit.name, " ", users);
        CHECK((color_graph(graph, 5, *registry.factory(parts)()) ==
               color_graph(graph, 5, *registry.factory(general)())));
      }
    }
  }
}

}  // namespace
}  // namespace chromasim::test
