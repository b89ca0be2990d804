#include "sim/models/traffic/calls.hpp"

#include <algorithm>

namespace chromasim {

std::vector<Parameter> Mobility::parameters() {
  std::vector<Parameter> all = Duration::parameters("dwell", "the stay at a site", std::nullopt);
  all.push_back({.name = "speed",
                 .type = Parameter::Type::real,
                 .help = "The distance that a user travels in a period; among sites, in metres.",
                 .optional = true});
  all.push_back({.name = "step",
                 .type = Parameter::Type::real,
                 .help = "Periods between a traveller's updates; 0.1 if not given.",
                 .optional = true,
                 .min = 1e-6});
  return all;
}

Mobility::Mobility(const Settings& settings, const GraphModel& graph)
    : borders(graph.borders ? graph.borders : graph.sites) {
  if (settings.has("dwell.mean") && !graph.sites) {
    throw SettingError("dwell", "hand-offs need a graph with sites; geometric users have a speed");
  }
  dwell = Duration::if_given(settings, "dwell");
  if (!settings.has("speed")) {
    if (settings.has("step")) {
      throw SettingError("step", "it needs traffic.speed");
    }
    return;
  }
  if (graph.extent == 0 && (!graph.map || graph.map->x.empty() || graph.powers)) {
    throw SettingError(
        "speed",
        "it needs a geometric graph, or sites with positions; with other sites, use dwell");
  }
  if (dwell) {
    throw SettingError("speed", "give speed or dwell, not both; `null` clears either");
  }
  has_speed = true;
  speed = settings.real("speed");
  step = settings.has("step") ? settings.real("step") : step;
  if (graph.extent > 0 && speed * step > 100 * graph.extent) {
    throw SettingError("speed", "one step would cross the area over 100 times; check the units");
  }
}

void Calls::begin(Simulation& simulation, Site site, double end) {
  const Vertex v = simulation.arrive(site);
  if (mobility_.any()) {
    calls_.resize(simulation.network().graph().slots());
    calls_[v] = {site, end};
    schedule_next(simulation, v);
  } else {
    simulation.schedule({end, EventKind::departure, static_cast<std::uint32_t>(v)});
  }
  simulation.request_decision();
}

[[gnu::noinline]] void Calls::begin(Simulation& simulation, Site site, const Demand& demand) {
  const Vertex v = simulation.arrive(site);
  if (mobility_.any()) {
    const Graph& graph = simulation.network().graph();
    const KeyedRandom own(split_seed(simulation.seed_of(Simulation::Stream::moves), graph.id(v)));
    calls_.resize(graph.slots());
    calls_[v] = {.site = site, .end = HUGE_VAL, .random = own};
    schedule_next(simulation, v);
  }
  simulation.set_demand(v, demand);
  simulation.request_decision();
}

void Calls::handle(Simulation& simulation, const Event& event) {
  const Vertex v{event.subject};
  const bool in_graph = simulation.network().graph().contains(v);
  if (event.kind == EventKind::move && std::isinf(calls_[v].end) &&
      (!in_graph || calls_[v].next_move != event.time)) {
    return;  // the user has ended before this move
  }
  if (event.kind == EventKind::departure) {
    simulation.depart(v);
  } else if (mobility_.dwell) {
    cross_border(simulation, v);
  } else if (mobility_.borders) {
    simulation.travel_among_cells(v, mobility_.speed * mobility_.step);
    schedule_next(simulation, v);
  } else {
    travel(simulation, v);
  }
  if (in_graph) {
    simulation.request_decision();
  }
}

void Calls::schedule_next(Simulation& simulation, Vertex v) {
  Call& call = calls_[v];
  double next = simulation.now() + mobility_.step;
  if (mobility_.dwell) {
    const auto stay = [&](const Duration& dwell) {
      return std::isinf(call.end) ? dwell.draw(call.random) : dwell.draw(simulation.random());
    };
    const bool can_leave = !mobility_.borders->neighbors(call.site).empty();
    next = can_leave ? simulation.now() + stay(*mobility_.dwell) : call.end;
  } else if (mobility_.borders && !simulation.can_travel_among_cells(v)) {
    next = call.end;
  }
  call.next_move = next;
  if (std::isfinite(std::min(next, call.end))) {
    simulation.schedule({std::min(next, call.end),
                         next < call.end ? EventKind::move : EventKind::departure,
                         static_cast<std::uint32_t>(v)});
  }
}

[[gnu::noinline]] void Calls::cross_border(Simulation& simulation, Vertex v) {
  Call& call = calls_[v];
  const auto ways = mobility_.borders->neighbors(call.site);
  call.site = ways[std::isinf(call.end) ? call.random.below(ways.size())
                                        : simulation.random().below(ways.size())];
  simulation.hand_off(v, call.site);
  schedule_next(simulation, v);
}

[[gnu::noinline]] void Calls::travel(Simulation& simulation, Vertex v) {
  const auto in_range = simulation.travel(v, mobility_.speed * mobility_.step);
  schedule_next(simulation, v);
  const Graph& graph = simulation.network().graph();
  if (!graph.contains(v)) {
    return;
  }
  after_.assign(in_range.begin(), in_range.end());
  before_.clear();
  graph.for_each_neighbor(v, [&](Vertex neighbor) { before_.push_back(neighbor); });
  std::sort(before_.begin(), before_.end());
  std::sort(after_.begin(), after_.end());
  for (const Vertex other : before_) {
    if (!std::binary_search(after_.begin(), after_.end(), other)) {
      simulation.unlink(v, other);
    }
  }
  for (const Vertex other : after_) {
    if (!std::binary_search(before_.begin(), before_.end(), other)) {
      simulation.link(v, other);
    }
  }
}

}  // namespace chromasim
