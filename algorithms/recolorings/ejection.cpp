#include "algorithms/recolorings/ejection.hpp"

#include <algorithm>

#include "algorithms/search/ejection_search.hpp"

namespace chromasim {
namespace {

/// In a large cluster, the search takes at most this many steps for each of `moves`.
constexpr std::size_t most_steps = 100'000;

/// Gives changed users their old colors back where those are free, until none is.
void send_home(Coloring& coloring, std::span<const Vertex> users) {
  for (Coloring::Mark seen = 0; std::exchange(seen, coloring.mark()) != coloring.mark();) {
    for (const Vertex v : users) {
      const Color home = coloring.before(v);
      if (home != no_color && home != coloring.of(v) && coloring.is_free(v, home)) {
        coloring.assign(v, home);
      }
    }
  }
}

}  // namespace

void admit_by_ejection(Decision& decision, const Region& region, std::size_t moves) {
  Coloring& coloring = decision.coloring;
  const FrozenGraph graph = freeze(coloring, region.users);
  const std::size_t steps_of_move = coloring.colors() + num_edges(graph) / num_vertices(graph);
  const std::size_t rounds = std::max<std::size_t>(most_steps / steps_of_move, 1);
  EjectionGoal goal{.moves = moves * std::min(decision.offered.size(), rounds)};
  FrozenColors colors;
  for (const Vertex v : region.users) {
    colors.push_back(static_cast<std::uint32_t>(coloring.of(v)));
    goal.homes.push_back(static_cast<std::uint32_t>(coloring.before(v)));
    goal.required.push_back(coloring.before(v) != no_color ||
                            (decision.moved.contains(v) && coloring.of(v) != no_color));
  }
  ejection_search(graph, coloring.colors(), colors, goal, decision.random);
  for (std::size_t i = 0; i < colors.size(); ++i) {
    if (coloring.of(region.users[i]) != colors[i]) {
      coloring.assign(region.users[i], Color{colors[i]});
    }
  }
  send_home(coloring, region.users);
}

}  // namespace chromasim
