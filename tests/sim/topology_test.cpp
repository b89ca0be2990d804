#include <cmath>

#include <doctest/doctest.h>

#include "sim/models/topology/graph_types.hpp"

namespace chromasim::test {
namespace {

TEST_CASE("Erdős–Rényi degrees have the binomial's mean and variance") {
  constexpr double users = 2000;
  for (const double density : {0.0, 0.003, 0.015, 0.016, 0.25, 0.3, 0.5, 0.99, 1.0}) {
    CAPTURE(density);
    InputFiles files("");
    const auto topology =
        erdos_renyi_graph().prepare({{"density", density}}, files).make_topology(0);
    Network network({});
    Random random(1);
    for (UserId id = 0; id < UserId{2000}; ++id) {
      topology->connect(network, network.arrive(id), random);
    }
    const double variance = density * (1 - density);
    const double pairs = users * (users - 1) / 2;
    const auto edges = static_cast<double>(network.graph().edge_count());
    CHECK(std::abs(edges - pairs * density) <= 4 * std::sqrt(pairs * variance));

    double squares = 0;
    for (const Vertex v : network.graph().vertices()) {
      squares += std::pow(static_cast<double>(network.graph().degree(v)) - 2 * edges / users, 2);
    }
    const double expected = (users - 1) * variance;
    CHECK(std::abs(squares / users - expected) <= 4 * expected * std::sqrt(2 / users));
  }
}

}  // namespace
}  // namespace chromasim::test
