#include "algorithms/recolorings/permutation.hpp"

#include <algorithm>

#include "algorithms/core/graph_views.hpp"
#include "algorithms/recolorings/assignment.hpp"

namespace chromasim {

void permute_classes(Decision& decision) {
  Coloring& coloring = decision.coloring;
  std::vector<Pairing> pairings;
  for (const Vertex v : boost::make_iterator_range(vertices(decision.graph))) {
    if (coloring.of(v) != no_color && coloring.before(v) != no_color) {
      pairings.push_back({coloring.of(v) - 1, coloring.before(v) - 1});
    }
  }
  const auto permutation = best_permutation(coloring.colors(), pairings);

  const Coloring::Mark mark = coloring.mark();
  // Lift the classes that move before setting them down, so that they never overlap.
  std::vector<std::pair<Vertex, Color>> moves;
  for (const Vertex v : boost::make_iterator_range(vertices(decision.graph))) {
    const Color color = coloring.of(v);
    if (color != no_color && permutation[color - 1] != color - 1) {
      moves.emplace_back(v, Color{permutation[color - 1] + 1});
      coloring.assign(v, no_color);
    }
  }
  for (const auto& [v, color] : moves) {
    coloring.assign(v, color);
  }
  const auto is_allowed = [&](auto move) { return coloring.is_free(move.first, move.second); };
  if (coloring.rule() != nullptr && !std::ranges::all_of(moves, is_allowed)) {
    coloring.roll_back(mark);
  }
}

}  // namespace chromasim
