#include "algorithms/colorers/repacking.hpp"

#include <algorithm>

#include "algorithms/core/graph_views.hpp"

namespace chromasim {

void Repacking::notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) {
  if (coloring.of(v) == no_color) {
    return;
  }
  auto& neighbors = vacancies_.emplace_back(Vacancy{coloring.of(v)}).neighbors;
  for (const Vertex other : neighbors_of(v, graph)) {
    neighbors.emplace_back(graph.id(other), other);
  }
  std::sort(neighbors.begin(), neighbors.end());
}

/// The options that the neighborhood would win if `v` changed to `color`.
std::int64_t Repacking::gain(Decision& decision, Vertex v, Color color) {
  Coloring& coloring = decision.coloring;
  const Color own = coloring.of(v);
  ColorSet both;

  both.insert(own);
  both.insert(color);
  const Coloring::Mark mark = coloring.mark();
  coloring.assign(v, no_color);
  packing_.price(coloring, v, both);
  coloring.roll_back(mark);
  return static_cast<std::int64_t>(packing_.cost(own) - packing_.cost(color));
}

void Repacking::run(Decision& decision) {
  const Graph& graph = decision.graph;
  for (const auto& [color, neighbors] : std::exchange(vacancies_, {})) {
    Vertex best = no_vertex;
    auto most = static_cast<std::int64_t>(Packing::one_option / 2);
    for (const auto& [id, v] : neighbors) {
      if (!graph.contains(v) || graph.id(v) != id || decision.coloring.of(v) == no_color ||
          !decision.coloring.is_free(v, color)) {
        continue;
      }
      if (const std::int64_t own = gain(decision, v, color); own > most) {
        most = own;
        best = v;
      }
    }
    if (best != no_vertex) {
      decision.coloring.assign(best, color);
    }
  }
}

}  // namespace chromasim
