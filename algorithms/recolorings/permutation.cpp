#include "algorithms/recolorings/permutation.hpp"

#include <algorithm>

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/recolorings/assignment.hpp"

namespace chromasim {

void permute_classes(Decision& decision) {
  Coloring& coloring = decision.coloring;
  // The colors that are barred everywhere take no part.
  std::vector<Color> colors;
  std::vector<std::size_t> positions(coloring.colors() + 1);
  coloring.constraint().palette().for_each([&](Color color) {
    positions[color] = colors.size();
    colors.push_back(color);
  });
  std::vector<Pairing> pairings;
  for (const Vertex v : boost::make_iterator_range(vertices(decision.graph))) {
    if (coloring.of(v) != no_color && coloring.before(v) != no_color) {
      pairings.push_back({positions[coloring.of(v)], positions[coloring.before(v)]});
    }
  }
  const auto permutation = best_permutation(colors.size(), pairings);

  const Coloring::Mark mark = coloring.mark();
  // Lift the classes that move before setting them down, so that they never overlap.
  std::vector<std::pair<Vertex, Color>> moves;
  for (const Vertex v : boost::make_iterator_range(vertices(decision.graph))) {
    const Color color = coloring.of(v);
    if (color != no_color && colors[permutation[positions[color]]] != color) {
      moves.emplace_back(v, colors[permutation[positions[color]]]);
      coloring.assign(v, no_color);
    }
  }
  for (const auto& [v, color] : moves) {
    coloring.assign(v, color);
  }
  const auto is_allowed = [&](auto move) { return coloring.is_free(move.first, move.second); };
  if (!std::ranges::all_of(moves, is_allowed)) {
    coloring.roll_back(mark);
  }
}

}  // namespace chromasim
