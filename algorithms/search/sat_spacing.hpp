#pragma once

#include "algorithms/search/frozen_graph.hpp"
#include "algorithms/search/sat_formula.hpp"

namespace chromasim {

/// As `SatColoring`, under spectrum rules. A variable says that a vertex's color is at least some
/// value (the order encoding), so a separation takes one clause for each color, however wide it is.
/// The value k + 1 means that the vertex is left out.
class SatSpacing {
 public:
  using Answer = SatFormula::Answer;

  SatSpacing(const FrozenGraph& graph, std::size_t k, std::size_t most_left_out);

  Answer solve(std::size_t left_out, std::size_t conflicts, FrozenColors& colors);

  /// For other questions. After a `yes`, `read_colors` gives the coloring.
  SatFormula& formula() { return formula_; }
  void read_colors(FrozenColors& colors) const;

 private:
  [[nodiscard]] int at_least(std::size_t v, std::size_t color) const;
  void separate(const FrozenGraph& graph, FrozenEdge link);
  void order_twins(const FrozenGraph& graph, std::uint32_t v);

  SatFormula formula_;
  std::size_t k_;
};

}  // namespace chromasim
