#include <array>

#include <doctest/doctest.h>

#include "algorithms/registry.hpp"
#include "tests/algorithms/reference.hpp"

namespace chromasim::test {
namespace {

/// The fewest changes that give a color to `user` and to all whom this displaces, or `most` + 1.
/// It tries every color for everyone.
std::size_t fewest_to_admit(const PlainNetwork& network, std::size_t most, Colors& trial,
                            Colors::const_iterator next, User user) {
  if (next == network.colors.end()) {
    return 0;
  }
  const auto [own, before] = *next;
  if (before == 0 && own != user) {
    return fewest_to_admit(network, most, trial, std::next(next), user);
  }
  std::size_t fewest = most + 1;
  for (std::size_t color = 1; color <= network.k; ++color) {
    const auto cost = static_cast<std::size_t>(before != 0 && color != before);
    const auto around = network.neighbors(own);
    const auto holds_it = [&](User other) { return trial[other] == color; };
    if (cost <= most && std::none_of(around.begin(), around.end(), holds_it)) {
      trial[own] = color;
      fewest = std::min(fewest,
                        cost + fewest_to_admit(network, most - cost, trial, std::next(next), user));
      trial[own] = 0;
    }
  }
  return fewest;
}

TEST_CASE("a chain admits a lone user exactly if max_changes allow it, with the fewest changes") {
  Random random(1);
  std::map<std::size_t, int> seen;
  for (int trial = 0; trial < 300; ++trial) {
    const std::size_t most = 1 + random.below(4);
    const auto colorer = Registry::builtin().factory(
        {{"recolor", "chain"}, {"max_changes", static_cast<std::int64_t>(most)}})();
    History history({12, 3, 0.3, 1, Blocked::stay, trial % 2 == 0 ? 0U : 20U}, random.bits());
    for (int step = 0; step < 25; ++step) {
      history.step();
      const PlainNetwork& plain = history.plain();
      const Outcome& outcome = history.network().decide(*colorer);
      REQUIRE(outcome.changes <= most * plain.offered.size());
      if (Colors colors; plain.offered.size() == 1) {
        const std::size_t fewest =
            fewest_to_admit(plain, most, colors, plain.colors.begin(), plain.offered[0]);
        REQUIRE((outcome.blocked == 0) == (fewest <= most));
        REQUIRE(outcome.changes == (fewest <= most ? fewest : 0));
        ++seen[outcome.changes];
      }
      history.settle();
    }
  }
  CHECK(seen.size() == 5);  // from no change to four
}

TEST_CASE("packing counts the options of empty sites") {
  // On the path 0 - 1 - 2, site 1 has lost color 2 already, so that is the one for site 2.
  const std::vector<SiteGraph::Edge> path{{Site{0}, Site{1}}, {Site{1}, Site{2}}};
  for (const auto& [preset, expected] : {std::pair("FF", 1U), std::pair("PACK", 2U)}) {
    Network network({.colors = 2, .sites = std::make_shared<SiteGraph>(3, path)});
    const Vertex first = network.arrive(1, Site{0});
    network.arrive(2, Site{0});
    network.decide(*make_colorer("FF"));
    network.depart(first);
    const Vertex last = network.arrive(3, Site{2});
    network.decide(*make_colorer(preset));
    CHECK(network.coloring().of(last) == expected);
  }
}

TEST_CASE("one word, wide rows and lists give the same colors") {
  Random random(1);
  for (const char* preset : {"FF", "LF", "LF+10TS", "PACK", "PACK+CHAIN", "PACK+DEEP", "RLF"}) {
    for (int trial = 0; trial < 30; ++trial) {
      INFO(preset, ", trial ", trial);
      HistoryShape shape{10 + random.below(20), 3 + random.below(3), 0.3, 1 + random.below(6)};
      const std::uint64_t seed = random.bits();
      History small(shape, seed);
      shape.spare_slots = std::array{100, 200, 400, 1000}.at(trial % 4);
      History large(shape, seed);
      const auto one = make_colorer(preset);
      const auto other = make_colorer(preset);
      for (int step = 0; step < 6; ++step) {
        for (const auto& [history, colorer] : {std::tie(small, one), std::tie(large, other)}) {
          history.step();
          history.network().decide(*colorer);
          history.settle();
        }
        REQUIRE(small.plain().colors == large.plain().colors);
      }
    }
  }
}

}  // namespace
}  // namespace chromasim::test
