#include "algorithms/colorers/optimum.hpp"

#include <doctest/doctest.h>

#include "algorithms/builtin.hpp"
#include "algorithms/search/sat_coloring.hpp"
#include "tests/algorithms/small_graph.hpp"

namespace chromasim::test {
namespace {

TEST_CASE("OPT equals brute force, and its bounds hold under any work limit") {
  Random random(1);
  int left_open = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const SmallGraph graph =
        random_graph(3 + random.below(8), 0.2 + 0.7 * random.uniform(), random);
    const std::size_t k = 1 + random.below(4);
    const std::size_t optimum = brute_optimum(graph, k);
    for (const std::size_t work_limit : {std::size_t{0}, std::size_t{100'000}}) {
      const auto made =
          optimum_algorithm().make({{"work_limit", static_cast<std::int64_t>(work_limit)}});
      Colorer& colorer = *made;
      const auto colors = color_graph(graph, k, colorer);
      const std::size_t low = colorer.optimum()->low;
      const std::size_t high = colorer.optimum()->high;
      REQUIRE(low == colors.size() - std::count(colors.begin(), colors.end(), no_color));
      REQUIRE(low <= optimum);
      REQUIRE(high >= optimum);
      REQUIRE((low == high || work_limit == 0));
      left_open += int{low < high};
    }
  }
  CHECK(left_open > 0);
}

TEST_CASE("the formula alone finds the optimum, without the local search") {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const SmallGraph graph = random_graph(9, 0.3 + 0.6 * random.uniform(), random);
    const std::size_t k = 1 + random.below(4);
    std::vector<SiteGraph::Edge> links;
    for (const auto link : boost::make_iterator_range(edges(graph))) {
      links.emplace_back(source(link, graph), target(link, graph));
    }
    const FrozenGraph plain = freeze(SiteGraph(9, links));
    const std::size_t lost = 9 - brute_optimum(graph, k);
    SatColoring formula(plain, k, 8);
    FrozenColors colors(9);
    REQUIRE((lost == 0 || formula.solve(lost - 1, 100'000, colors) == SatColoring::Answer::no));
    REQUIRE(formula.solve(lost, 100'000, colors) == SatColoring::Answer::yes);
    REQUIRE(count_uncolored(colors) == lost);
  }
}

}  // namespace
}  // namespace chromasim::test
