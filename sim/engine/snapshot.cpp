#include "sim/engine/snapshot.hpp"

#include <algorithm>

#include "sim/tables/json.hpp"

namespace chromasim {

void print_snapshot(Simulation& simulation, std::ostream& out) {
  const Graph& graph = simulation.network().graph();
  const Coloring& coloring = simulation.network().coloring();
  std::vector<Vertex> users(graph.vertices().begin(), graph.vertices().end());
  std::sort(users.begin(), users.end(),
            [&](Vertex a, Vertex b) { return graph.id(a) < graph.id(b); });

  Json rows = Json::array();
  std::vector<std::array<UserId, 2>> links;
  for (const Vertex v : users) {
    const Position at = simulation.position(v);
    const Json site = graph.sites() != nullptr ? Json(graph.site(v) + 1) : Json();
    rows.push_back({{"id", graph.id(v)},
                    {"color", coloring.of(v).value()},
                    {"site", site},
                    {"x", at.x},
                    {"y", at.y}});
    if (graph.width(v) > 1) {
      rows.back()["width"] = graph.width(v);
    }
    graph.for_each_neighbor(v, [&](Vertex other) {
      if (graph.id(v) < graph.id(other)) {
        links.push_back({graph.id(v), graph.id(other)});
      }
    });
  }

  std::sort(links.begin(), links.end());
  out << json_text({{"colors", coloring.colors()}, {"users", rows}, {"links", links}}) << '\n';
}

}  // namespace chromasim
