#pragma once

#include <vector>

#include "chromasim/coloring.hpp"

namespace chromasim {

/// Looks for proof that no recoloring can admit a user: neighbors who all interfere and hold every
/// color between them, or users who fill its own site.
class FullClique {
 public:
  /// May miss one: the search is bounded.
  bool surrounds(const Coloring& coloring, Vertex v);

 private:
  /// The colored neighbors at one site, or else one neighbor. A clique takes all of them or none.
  struct Group {
    Vertex member;
    std::size_t size = 0;
    ColorSet colors;
  };

  bool extend(const Graph& graph, std::size_t first, std::size_t missing);

  std::vector<Group> groups_;
  /// Lists of positions in `groups_`, one for each level of the search.
  std::vector<std::uint32_t> candidates_;
  ColorSet available_;
  std::size_t steps_left_ = 0;
};

}  // namespace chromasim
