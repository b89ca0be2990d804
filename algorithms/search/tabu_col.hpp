#pragma once

#include "algorithms/search/frozen_graph.hpp"
#include "chromasim/random.hpp"

namespace chromasim {

/// A proper coloring that lacks only vertex 0. The vertices stand in groups, such as the users of a
/// site. Two are joined if their groups are the same or joined.
struct Extension {
  /// The neighbors of each group. These are lists that keep their memory from one search to the
  /// next.
  std::vector<std::vector<std::uint32_t>> graph;
  std::vector<std::uint32_t> groups;  // by vertex
  FrozenColors colors;
  /// The color that each vertex would best keep or return to, or 0.
  FrozenColors homes;
  /// Groups, each with a color that its members may not take.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> barred;
};

/// TabuCol (Hertz and de Werra) with a randomised tenure: vertex 0 takes a color anyway, and
/// vertices in conflict move until none is. The first half of the moves favor home colors.
/// Returns whether `problem.colors` is then proper.
bool tabu_col(Extension& problem, std::size_t k, std::size_t moves, Random& random);

}  // namespace chromasim
