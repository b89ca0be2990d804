#include "sim/output/snapshot.hpp"

#include <algorithm>

#include "sim/input/channel_numbers.hpp"
#include "sim/support/json.hpp"

namespace chromasim {

void print_snapshot(Simulation& simulation, std::ostream& out) {
  const Graph& graph = simulation.network().graph();
  const Coloring& coloring = simulation.network().coloring();
  std::vector<Vertex> users(graph.vertices().begin(), graph.vertices().end());
  std::sort(users.begin(), users.end(),
            [&](Vertex a, Vertex b) { return graph.id(a) < graph.id(b); });

  const ChannelNumbers numbers{simulation.conditions().band.get()};
  Json rows = Json::array();
  std::vector<std::array<UserId, 2>> links;
  for (const Vertex v : users) {
    const Position at = simulation.position(v);
    const Json site = graph.sites() != nullptr ? Json(graph.site(v) + 1) : Json();
    rows.push_back({{"id", graph.id(v)},
                    {"color", numbers.channel(coloring.of(v))},
                    {"site", site},
                    {"x", at.x},
                    {"y", at.y}});
    if (graph.sites() != nullptr) {
      rows.back()["site_name"] = graph.sites()->name(graph.site(v));
    }
    if (numbers.width(graph.width(v)) > 1) {
      rows.back()["width"] = numbers.width(graph.width(v));
    }
    graph.for_each_neighbor(v, [&](Vertex other) {
      if (graph.id(v) < graph.id(other)) {
        links.push_back({graph.id(v), graph.id(other)});
      }
    });
  }

  std::sort(links.begin(), links.end());
  Json all{{"colors", coloring.colors()}, {"users", rows}, {"links", links}};
  for (Color color{1}; numbers.band != nullptr && color <= coloring.colors(); ++color) {
    all["channels"].push_back(numbers.channel(color));
  }
  out << json_text(all) << '\n';
}

}  // namespace chromasim
