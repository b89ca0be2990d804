#include <cmath>
#include <numeric>

#include <doctest/doctest.h>

#include "algorithms/wifi/airtime.hpp"
#include "algorithms/wifi/sampled_airtime.hpp"
#include "chromasim/network.hpp"

namespace chromasim::test {
namespace {

/// Senders at random in a square, whose power falls as the distance to the 3.5. They sense each
/// other up to a distance of 1, and each has `degree` such others on average.
Csma scattered_senders(std::size_t count, double degree, Random& random) {
  const double side = std::sqrt(3.14 * static_cast<double>(count) / degree);
  std::vector<std::pair<double, double>> places(count);
  for (auto& place : places) {
    place.first = side * random.uniform();
    place.second = side * random.uniform();
  }
  Csma csma{.band = nullptr, .sites = std::vector<Csma::AccessPoint>(count)};
  for (Site a{0}; a < count; ++a) {
    for (Site b{0}; b < count; ++b) {
      const double distance =
          std::hypot(places[a].first - places[b].first, places[a].second - places[b].second);
      if (const auto power = static_cast<float>(std::pow(distance, -3.5)); a != b) {
        csma.sites[a].links.push_back({b, power, power});
      }
    }
  }
  return csma;
}

TEST_CASE("sampled airtimes are within the stated error of the exact ones") {
  Random random(1);
  double errors = 0;
  double worst = 0;
  double senders = 0;
  for (int trial = 0; trial < 12; ++trial) {
    Csma csma = scattered_senders(36, 3 + trial % 4, random);
    for (std::size_t site = 0; site < 6 && trial % 3 == 0; ++site) {
      csma.sites[site].busy = 0.25;
    }
    Contention contention(csma);
    std::vector<Contention::Sender> all(csma.sites.size());
    std::iota(all.begin(), all.end(), 0);
    for (const Contention::Sender v : all) {
      contention.switch_on(v, Site{v}, {{1, 1}});
    }
    ExactAirtime exact;
    REQUIRE(exact.list_sets(contention, all, std::size_t{1} << 24U) == all.size());
    const std::span<const double> expected = exact.solve(1e-4);
    const std::vector<double> sampled = sample_airtimes(contention, all);
    for (const Contention::Sender v : all) {
      errors += std::abs(sampled[v] - expected[v]);
      worst = std::max(worst, std::abs(sampled[v] - expected[v]));
      senders += 1;
    }
  }
  CHECK(errors / senders < 0.02);
  CHECK(worst < 0.15);
}

TEST_CASE("an update visits only the components of its seeds") {
  Csma csma{.band = nullptr, .sites = std::vector<Csma::AccessPoint>(4)};
  csma.sites[0].links = {{Site{1}, 2, 2}};
  csma.sites[1].links = {{Site{0}, 2, 2}};
  Contention contention(csma);
  for (Contention::Sender v = 0; v < 4; ++v) {
    contention.switch_on(v, Site{v}, {{1, 1}});
  }
  std::vector<Contention::Sender> visited;
  const std::array<Contention::Sender, 2> seeds{1, 0};
  Airtime().update(contention, seeds, [&](Contention::Sender v, double airtime) {
    visited.push_back(v);
    CHECK(airtime == doctest::Approx(80.0 / 161));
  });
  CHECK(visited == std::vector<Contention::Sender>{0, 1});
}

class WidthScript final : public Colorer {
 public:
  explicit WidthScript(std::function<void(Coloring&)> script) : script_(std::move(script)) {}
  void decide(Decision& decision) override { script_(decision.coloring); }

 private:
  std::function<void(Coloring&)> script_;
};

TEST_CASE("a width rolls back, counts as a change, and is checked") {
  const auto spectrum = std::make_shared<Spectrum>(Spectrum::without_rules(4));
  spectrum->widths = {4, 2, 1};
  spectrum->chosen_widths = spectrum->widths;
  Network network({.colors = 4, .spectrum = spectrum});
  const Vertex wide = network.arrive(1, no_site, 2);
  network.allow_widths(wide, 1, 4);
  const Vertex fixed = network.arrive(2);
  network.link(wide, fixed);
  const auto decide = [&](std::function<void(Coloring&)> script) {
    WidthScript colorer(std::move(script));
    return network.decide(colorer).changes;
  };
  const auto resize_to = [&](std::size_t width) {
    return [=](Coloring& coloring) {
      coloring.set_width(wide, width);
      coloring.assign(wide, Color{1});
    };
  };
  CHECK(decide([&](Coloring& coloring) {
          coloring.assign(wide, Color{1});
          coloring.assign(fixed, Color{3});
        }) == 0);
  CHECK(decide([&](Coloring& coloring) {
          resize_to(1)(coloring);
          CHECK(coloring.is_free(fixed, Color{2}));
          resize_to(4)(coloring);
          coloring.roll_back(0);
          CHECK(!coloring.is_free(fixed, Color{2}));
        }) == 0);
  CHECK_THROWS_AS(decide(resize_to(4)), ColorerError);
  CHECK_THROWS_AS(decide(resize_to(3)), ColorerError);
  CHECK_THROWS_AS(decide([&](Coloring& coloring) { coloring.set_width(fixed, 2); }), ColorerError);
  CHECK(network.graph().width(wide) == 2);
  CHECK(decide(resize_to(2)) == 0);
  CHECK(decide(resize_to(1)) == 1);
}

}  // namespace
}  // namespace chromasim::test
