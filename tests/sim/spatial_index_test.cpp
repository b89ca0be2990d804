#include "sim/models/topology/spatial_index.hpp"

#include <cmath>
#include <map>
#include <set>

#include <doctest/doctest.h>

namespace chromasim::test {
namespace {

/// On a torus, the least over the nine copies of `b`.
double plain_distance(const Area& area, Position a, Position b) {
  double least = std::hypot(a.x - b.x, a.y - b.y);
  for (int copy = 0; copy < 9 && area.wrap; ++copy) {
    const auto [up, across] = std::div(copy, 3);
    least = std::min(least, std::hypot(a.x - b.x + (across - 1) * area.width,
                                       a.y - b.y + (up - 1) * area.height));
  }
  return least;
}

TEST_CASE("the spatial index finds what a scan of all points does") {
  Random random(1);
  for (int trial = 0; trial < 16; ++trial) {
    const Area area{1 + 3 * random.uniform(), 1, std::pow(random.uniform(), 2), trial % 2 == 0};
    SpatialIndex index(area);
    std::map<Vertex, Position> points;
    for (int step = 0; step < 400; ++step) {
      const Vertex v{random.below(300)};
      if (const auto gone = points.extract(v)) {
        index.erase(v, gone.mapped());
      }
      const Position at{area.width * random.uniform(), area.height * random.uniform()};
      std::vector<Vertex> expected;
      for (const auto& [other, position] : points) {
        if (plain_distance(area, at, position) <= area.radius) {
          expected.push_back(other);
        }
      }
      std::vector<Vertex> found;
      index.search(at, found);
      std::sort(found.begin(), found.end());
      REQUIRE(found == expected);
      index.insert(v, at);
      points[v] = at;
    }
  }
}

}  // namespace
}  // namespace chromasim::test
