#include "sim/engine/simulation.hpp"

#include <sstream>

#include <doctest/doctest.h>

#include "sim/output/event_log.hpp"
#include "sim/scenario/scenario.hpp"

namespace chromasim {
namespace {

Point travellers() {
  return Scenario(
             {.text =
                  "{colors: 3, graph: {model: geometric, radius: 0.3}, periods: 5, colorers: [FF],"
                  " traffic: {model: poisson, rate: 15, speed: 0.5}}"})
      .point(0);
}

TEST_CASE("a caller who steps, and plays First-Fit itself, gets FF's events") {
  const Point point = travellers();
  std::ostringstream expected;
  EventLog expected_log(expected);
  for (Simulation run(point.conditions, 0, point.colorers[0], &expected_log); run.next_period();) {
  }

  std::ostringstream found;
  EventLog log(found);
  Simulation run(point.conditions, 0, point.colorers[0], &log);
  ColorSet free;
  for (auto step = run.advance(); step != Simulation::Step::run_end; step = run.advance()) {
    if (step != Simulation::Step::decision) {
      continue;
    }
    Decision& decision = run.decision();
    CHECK(decision.time == run.now());
    for (const Vertex v : decision.offered) {
      decision.coloring.free_colors(v, free);
      decision.coloring.assign(v, free.next(no_color, no_color));
    }
  }
  CHECK(found.str() == expected.str());
  CHECK(found.str().find("\n5,period,,5\n") != std::string::npos);
  CHECK(run.advance() == Simulation::Step::run_end);
}

TEST_CASE("an observer can follow the users through the plane") {
  struct Tracker final : Observer {
    void placed(double /*time*/, UserId user, Position at) override { positions[user] = at; }
    void departed(double /*time*/, UserId user) override { positions.erase(user); }

    std::map<UserId, Position> positions;
  } tracker;
  const Point point = travellers();
  for (Simulation run(point.conditions, 0, point.colorers[0], &tracker); run.next_period();) {
    const Graph& graph = run.network().graph();
    CHECK(tracker.positions.size() == graph.size());
    for (const Vertex u : graph.vertices()) {
      for (const Vertex v : graph.vertices()) {
        const Position a = tracker.positions.at(graph.id(u));
        const Position b = tracker.positions.at(graph.id(v));
        CHECK(graph.adjacent(u, v) == (u != v && std::hypot(a.x - b.x, a.y - b.y) <= 0.3));
      }
    }
  }
}

}  // namespace
}  // namespace chromasim
