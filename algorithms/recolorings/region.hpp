#pragma once

#include "algorithms/core/breadth_first.hpp"
#include "algorithms/search/tabu_col.hpp"
#include "chromasim/coloring.hpp"

namespace chromasim {

/// The colored users nearest to a user, as a plain graph whose vertex 0 is that user. The colors of
/// the users beyond it stay as they are.
class Region {
 public:
  void cut_out(const Graph& graph, const Coloring& coloring, Vertex centre, std::size_t most_users);

  /// Only sets `users`: to the `centres`, then the colored users nearest to them.
  void gather(const Coloring& coloring, std::span<const Vertex> centres, std::size_t most_users);

  std::vector<Vertex> users;
  Extension problem;

 private:
  BreadthFirst<Vertex> search_;

  /// By site, or without sites by vertex: 1 + its group, or 0.
  std::vector<std::uint32_t> numbers_;
  std::vector<Vertex> firsts_;  // by group: one of its users
  VertexSet inside_;
};

}  // namespace chromasim
