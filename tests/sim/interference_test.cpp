#include "algorithms/radio/interference.hpp"

#include <numbers>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "sim/engine/simulation.hpp"
#include "sim/scenario/scenario.hpp"

namespace chromasim {
namespace {

using detail::Interference;

/// The shifts to a place's images: none, or those of a wrapped area with these two sides.
struct Images {
  [[nodiscard]] double distance(Point2 from, Point2 to) const {
    double least = std::numeric_limits<double>::infinity();
    for (int i = -8; i <= 8; ++i) {
      for (int j = -8; j <= 8; ++j) {
        const Point2 step = to - from + i * first + j * second;
        least = std::min(least, dot(step, step));
      }
    }
    return std::sqrt(least);
  }

  Point2 first;
  Point2 second;
};

/// What a block sends into another, color by color, in the mean over the colors of that one.
double mean_leakage(int from, std::size_t from_width, int to, std::size_t to_width) {
  double sum = 0;
  for (int sent = from; std::cmp_less(sent - from, from_width); ++sent) {
    for (int heard = to; std::cmp_less(heard - to, to_width); ++heard) {
      const int gap = std::abs(sent - heard);
      sum += gap <= 2 ? std::pow(0.1, gap) : 0;
    }
  }
  return sum / static_cast<double>(to_width);
}

/// The manual's sums for `radio_keys`, in plain floating point, from the places alone.
struct PlainSums {
  static constexpr const char* radio_keys =
      "sinr: 6, power: 0, noise: -50, leakage: [-10, -20], path_loss: {exponent: 3}, "
      "link_distance: 2, cell_radius: 2";

  [[nodiscard]] double power(Vertex from, Vertex to) const {
    const RadioLinks& links = coloring->radio()->links();
    const double metres = images.distance(links.sender(from), links.receiver(to));
    return metres <= cutoff ? std::pow(metres, -3) : 0;
  }

  /// Noise and interference over the signal, if `mover` took `color`.
  [[nodiscard]] double share(Vertex v, Vertex mover = no_vertex, Color color = no_color) const {
    const Graph& graph = coloring->graph();
    const auto color_of = [&](Vertex u) {
      return static_cast<int>(u == mover ? color : coloring->of(u));
    };
    double sum = 1e-5;
    for (const Vertex u : graph.vertices()) {
      if (u != v && color_of(u) > 0) {
        sum += power(u, v) * mean_leakage(color_of(u), graph.width(u), color_of(v), graph.width(v));
      }
    }
    return sum / power(v, v);
  }

  [[nodiscard]] bool admits(Vertex mover, Color color) const {
    return std::ranges::all_of(coloring->graph().vertices(), [&](Vertex v) {
      return (v != mover && coloring->of(v) == no_color) ||
             share(v, mover, color) <= std::pow(10, -0.6);
    });
  }

  void check(bool admitted) const {
    for (const Vertex v : coloring->graph().vertices()) {
      if (coloring->of(v) != no_color && share(v) < 1000) {
        REQUIRE(std::abs(static_cast<double>(coloring->radio()->sum(v)) / Interference::unit -
                         share(v)) < 1e-8);
        REQUIRE(coloring->sinr(v, coloring->of(v)) == doctest::Approx(-10 * std::log10(share(v))));
        REQUIRE((!admitted || share(v) <= std::pow(10, -0.6)));
      }
    }
  }

  const Coloring* coloring;
  Images images;
  double cutoff;
};

/// The set of free colors and the test of one color take different shortcuts.
void check_free_colors(const Coloring& coloring) {
  ColorSet free;
  for (const Vertex v : coloring.graph().vertices()) {
    coloring.free_colors(v, free);
    for (Color color{1}; color <= coloring.colors(); ++color) {
      REQUIRE(free.contains(color) == coloring.is_free(v, color));
    }
  }
}

/// Tries colors at random, conflicts included, and rolls them back.
void try_and_roll_back(Decision& decision, const PlainSums& plain, Random& random) {
  const auto users = decision.graph.vertices();
  const Coloring::Mark mark = decision.coloring.mark();
  for (int i = 0; i < 4 && !users.empty(); ++i) {
    decision.coloring.assign(users[random.below(users.size())], Color{random.below(5)});
  }
  plain.check(false);
  check_free_colors(decision.coloring);
  decision.coloring.roll_back(mark);
}

void check_run(const std::string& text, const Images& images, double cutoff) {
  const Scenario scenario({.text = text});
  const Point point = scenario.point(0);
  const bool admits = point.conditions.radio->admits;
  Simulation simulation(point.conditions, 0, point.colorers.front());
  const PlainSums plain{&simulation.network().coloring(), images, cutoff};
  Random random(1);
  std::size_t decisions = 0;
  for (Simulation::Step step{}; step != Simulation::Step::run_end; step = simulation.advance()) {
    if (step != Simulation::Step::decision) {
      continue;
    }
    Decision& decision = simulation.decision();
    try_and_roll_back(decision, plain, random);
    for (const Vertex v :
         decision.offered.first(std::min<std::size_t>(decision.offered.size(), admits))) {
      const Color color{1 + random.below(4)};
      REQUIRE(decision.coloring.radio()->admits(v, color) == plain.admits(v, color));
    }
    simulation.colorer().decide(decision);
    plain.check(admits);
    ++decisions;
  }
  CHECK(decisions > 20);
}

TEST_CASE("the sums equal a plain recomputation at every decision, after rollbacks too") {
  constexpr double step = 2 * std::numbers::sqrt3;
  struct Network {
    const char* graph;
    const char* moves;
    Images images;
  };
  int seed = 0;
  for (const auto& [graph, moves, images] :
       {Network{"geometric, radius: 1, width: 30, height: 9", "speed: 6, step: 0.5", {}},
        {"geometric, radius: 0, width: 32, height: 9, wrap: true",
         "speed: 6, step: 0.5",
         {{32, 0}, {0, 9}}},
        {"hex-grid, rows: 1, columns: 6, reuse_distance: 1, wrap: true",
         "dwell: {mean: 1}",
         {{6 * step, 0}, {step / 2, 3}}},
        {"hex-grid, rows: 9, columns: 9, reuse_distance: 2, wrap: true",
         "dwell: {mean: 1}",
         {{9 * step, 0}, {4.5 * step, 27}}}}) {
    for (const char* rule : {"admit", "audit"}) {
      for (const double cutoff : {HUGE_VAL, 1e9, 4.5}) {
        const std::string cut = std::isinf(cutoff) ? "null" : std::to_string(cutoff);
        const std::string text = fmt::format(
            "{{seed: {}, colors: 5, periods: 2, colorers: [PACK+CHAIN], graph: {{model: {}}}, "
            "traffic: {{model: poisson, rate: 12, {}, classes: [{{width: 1}}, {{width: 2}}]}}, "
            "spectrum: {{blocks: contiguous}}, radio: {{rule: {}, cutoff: {}, {}}}}}",
            ++seed, graph, moves, rule, cut, PlainSums::radio_keys);
        CAPTURE(text);
        check_run(text, images, cutoff);
      }
    }
  }
}

TEST_CASE("the sums do not drift") {
#ifdef NDEBUG
  constexpr std::size_t events = 10'000'000;
#else
  constexpr std::size_t events = 20'000;
#endif
  constexpr std::size_t users = 12;
  const auto radio = std::make_shared<Radio>();
  radio->gain = Gain([](double squared) { return 1 / (squared * squared); });
  radio->leakage = {1, 0.03};
  Interference sums(radio, 6, 1, 1);
  std::array<Color, users> colors{};
  Random random(1);
  for (std::size_t event = 0; event < events; ++event) {
    const Vertex v{event < users ? event : random.below(users)};
    if (colors.at(v) == no_color) {
      sums.add(v, event, 1, no_site, {9 * random.uniform(), 9 * random.uniform()});
    }
    colors.at(v) = Color{colors.at(v) == no_color ? 1 + random.below(6) : 0};
    sums.recolor(v, colors.at(v));
  }
  Interference fresh(radio, 6, 1, 1);
  for (Vertex v{0}; v < users; ++v) {
    fresh.add(v, sums.links().id(v), 1, no_site, sums.links().sender(v));
    fresh.recolor(v, colors.at(v));
  }
  Interference::Sum total = 0;
  for (Vertex v{0}; v < users; ++v) {
    CHECK((colors.at(v) == no_color || sums.sum(v) == fresh.sum(v)));
    total += fresh.sum(v);
  }
  CHECK(total > 0);
}

}  // namespace
}  // namespace chromasim
