#include <complex>
#include <numbers>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "algorithms/cells/receivers.hpp"
#include "algorithms/radio/interference.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/scenario/scenario.hpp"

namespace chromasim {
namespace {

constexpr double degree = std::numbers::pi / 180;

Point point_with(const std::string& keys) {
  return Scenario(
             {.text = fmt::format("{{colors: 5, periods: 2, colorers: [PACK+CHAIN], {}}}", keys)})
      .point(0);
}

TEST_CASE("the functions of floats agree with the standard library's") {
  Random random(1);
  for (int i = 0; i < 20'000; ++i) {
    const auto x = static_cast<float>(60 * (random.uniform() - 0.5));
    const auto y = static_cast<float>(60 * (random.uniform() - 0.5));
    const float positive = std::exp(x);
    REQUIRE(std::abs(float_math::exp(x) / std::exp(double{x}) - 1) < 3e-6);
    REQUIRE(std::abs(float_math::log(positive) - std::log(double{positive})) < 3e-6);
    REQUIRE(std::abs(float_math::sin_turns(x) - std::sin(360 * degree * x)) < 1e-6);
    REQUIRE(std::abs(float_math::atan2_degrees(y, x) - std::atan2(double{y}, double{x}) / degree) <
            1e-4);
  }
  CHECK(float_math::atan2_degrees(0, 0) == 0);
}

TEST_CASE("the array's gain is the element's, times the sum over its elements") {
  for (const int elements : {1, 2, 10, 64}) {
    for (const double spacing : {0.5, 2.0}) {
      const Antenna antenna = array_antenna().prepare(
          {{"elements", std::int64_t{elements}}, {"element_spacing", spacing}});
      for (int zenith = 0; zenith <= 180; zenith += 3) {
        const double azimuth = 2 * zenith - 150;
        const auto one = [](double value) { return Floats{static_cast<float>(value)}; };
        Directions to{one(azimuth),
                      one(zenith),
                      one(102),
                      one(std::cos(zenith * degree)),
                      one(std::cos(102 * degree)),
                      one(0)};
        antenna.find_gains(to);
        const double phase =
            360 * degree * spacing * (std::cos(zenith * degree) - std::cos(102 * degree));
        std::complex<double> sum = 0;
        for (int m = 0; m < elements; ++m) {
          sum += std::polar(1.0, m * phase);
        }
        const double vertical = std::min(12 * std::pow((zenith - 90) / 65.0, 2), 30.0);
        const double element = 8 - std::min(vertical + 12 * std::pow(azimuth / 65, 2), 30.0);
        REQUIRE(std::abs(from_decibels(to.gain[0] - element) - std::norm(sum) / elements) <
                1e-3 * elements);
      }
    }
  }
}

TEST_CASE("a traveller's shadowing keeps its deviation, and loses its correlation exponentially") {
  for (const char* cutoff : {"null", "700"}) {
    // With an exponent near 0, the coupling loss is the shadowing alone.
    const Point point = point_with(fmt::format(
        "graph: {{model: hex-sites, rings: 3, sectors: 1, wrap: true}}, traffic: {{model: poisson, "
        "rate: 1, speed: 1}}, radio: {{shadowing: 8, shadowing_distance: 40, handoff_margin: 1000, "
        "path_loss: {{exponent: 1e-9}}, cutoff: {}}}",
        cutoff));
    Receivers receivers(*point.conditions.radio->cells, 1);
    constexpr int users = 4000;
    constexpr Vertex v{0};
    double variance = 0;
    double covariance = 0;
    for (UserId id = 1; id <= users; ++id) {
      const Site site{id % 37};
      const double first = receivers.place_newcomer(id, site, std::nullopt).coupling_loss;
      receivers.seat_newcomer(v);
      double last = 0;
      for (const double step : {5, 20, 1, 14}) {
        last = receivers.travel(v, step, site).coupling_loss;
      }
      variance += last * last / users;
      covariance += first * last / users;
    }
    // Four standard errors.
    CHECK(std::abs(variance / 64 - 1) < 4 * std::sqrt(2.0 / users));
    CHECK(std::abs(covariance / 64 - std::exp(-1)) < 4 * std::sqrt(1.14 / users));
  }
}

/// The manual's sums for `keys`, color by color, from each user's powers.
struct SumsByColor {
  static constexpr const char* keys =
      "sinr: 0, power: 30, noise: -110, leakage: [-10], path_loss: {model: uma}, shadowing: 6, "
      "antenna: {model: parabolic}, color_powers: [{sector: 1, colors: 1-2, power: 20}, "
      "{sector: 2, colors: 5, power: off}, {sector: 3, colors: 3-4, power: 40}]";

  static double sent(Site site, std::size_t color) {
    constexpr std::array<std::array<double, 5>, 3> shares{
        {{0.1, 0.1, 1, 1, 1}, {1, 1, 1, 1, 0}, {1, 1, 10, 10, 1}}};
    return shares.at(site % 3).at(color - 1);
  }

  /// What a color of a site sends into the block of `v`, in the mean, as a share of its signal.
  [[nodiscard]] double heard(Site site, std::size_t color, Vertex v, Block block) const {
    double sum = 0;
    for (std::size_t own = block.lowest; own < block.lowest + block.width; ++own) {
      sum += (own == color ? 1 : 0) + (own + 1 == color || color + 1 == own ? 0.1 : 0);
    }
    return coloring->radio()->links().ratios(v)[site] * sent(site, color) * sum /
           static_cast<double>(block.width);
  }

  [[nodiscard]] double share(Vertex v) const {
    const Graph& graph = coloring->graph();
    const Block block{coloring->of(v), graph.width(v)};
    double sum = 1e-11 / coloring->radio()->links().signal(v);
    for (Site site{0}; is_full && site < graph.sites()->size(); ++site) {
      for (std::size_t color = 1; color <= 5; ++color) {
        const bool is_own = site == graph.site(v) && color - block.lowest < block.width;
        sum += is_own ? 0 : heard(site, color, v, block);
      }
    }
    for (const Vertex other : graph.vertices()) {
      const bool is_heard = !is_full && other != v && coloring->of(other) != no_color;
      for (std::size_t i = 0; is_heard && i < graph.width(other); ++i) {
        sum += heard(graph.site(other), coloring->of(other) + i, v, block);
      }
    }
    return sum / sent(graph.site(v), block.lowest);
  }

  void check(bool admits) const {
    for (const Vertex v : coloring->graph().vertices()) {
      if (coloring->of(v) != no_color && share(v) < 1000) {
        REQUIRE(static_cast<double>(coloring->radio()->sum(v)) / detail::Interference::unit ==
                doctest::Approx(share(v)));
        REQUIRE(coloring->sinr(v, coloring->of(v)) == doctest::Approx(-10 * std::log10(share(v))));
        REQUIRE((!admits || share(v) <= 1 + 1e-9));
      }
    }
  }

  const Coloring* coloring;
  bool is_full;
};

TEST_CASE("with powers by color, and under full load, the sums equal a plain recomputation") {
  for (const bool is_full : {false, true}) {
    for (const bool admits : {false, true}) {
      const Point point = point_with(fmt::format(
          "graph: {{model: hex-sites, rings: 1, wrap: true}}, traffic: {{model: poisson, rate: 30, "
          "speed: 800, step: 0.3, classes: [{{width: 1}}, {{width: 2}}]}}, radio: {{rule: {}, "
          "load: {}, {}}}",
          admits ? "admit" : "audit", is_full ? "full" : "users", SumsByColor::keys));
      Simulation simulation(point.conditions, 0, point.colorers.front());
      const SumsByColor plain{&simulation.network().coloring(), is_full};
      std::size_t served = 0;
      for (Simulation::Step step{}; step != Simulation::Step::run_end;
           step = simulation.advance()) {
        if (step == Simulation::Step::decision) {
          simulation.colorer().decide(simulation.decision());
          plain.check(admits);
          served += plain.coloring->colored();
        }
      }
      CHECK(served > 500);
    }
  }
}

}  // namespace
}  // namespace chromasim
