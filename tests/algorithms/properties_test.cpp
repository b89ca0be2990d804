#include <doctest/doctest.h>

#include "algorithms/registry.hpp"
#include "tests/algorithms/reference.hpp"

namespace chromasim::test {
namespace {

void check_decision(const PlainNetwork& plain, const Colors& after, const Outcome& outcome) {
  for (const auto& [user, color] : after) {
    REQUIRE(color <= plain.k);
    REQUIRE((color != 0 || plain.colors.at(user) == 0));
    for (const User neighbor : plain.neighbors(user)) {
      REQUIRE((color == 0 || color != after.at(neighbor)));
    }
  }
  REQUIRE(outcome.changes == count_changes(plain.colors, after));
}

void check_history(const ColorerFactory& make, const HistoryShape& shape, std::uint64_t seed) {
  const auto colorer = make();
  History history(shape, seed);
  for (int step = 0; step < 10; ++step) {
    const User first_newcomer = num_vertices(history.plain().graph);
    history.step();
    const Outcome& outcome = history.network().decide(*colorer);
    const Colors after = history.network_colors();
    check_decision(history.plain(), after, outcome);
    const Colors newcomers(after.lower_bound(first_newcomer), after.end());
    REQUIRE(outcome.blocked == newcomers.size() - count_colored(newcomers));
    REQUIRE(history.network().coloring().colored() == count_colored(after));
    history.settle();
    REQUIRE(history.network().graph().size() == history.plain().colors.size());
  }
}

TEST_CASE("any parts leave a proper coloring, take no color away, and are counted as defined") {
  const Registry registry = Registry::builtin();
  Random random(1);
  for (const auto& order : registry.orders) {
    for (const auto& fit : registry.fits) {
      for (const auto& recoloring : registry.recolorings) {
        if (fit.needs_radio) {
          continue;
        }
        INFO(order.name, " ", fit.name, " ", recoloring.name);
        const auto make = registry.factory({{"order", order.name},
                                            {"fit", fit.name},
                                            {"recolor", recoloring.name},
                                            {"repack", random.below(2) == 0}});
        for (int history = 0; history < 15; ++history) {
          HistoryShape shape = small_shape(random);
          shape.sites = fit.needs_sites ? 1 + random.below(12) : shape.sites;
          check_history(make, shape, random.bits());
        }
      }
    }
  }
}

}  // namespace
}  // namespace chromasim::test
