#pragma once

#include "algorithms/search/sat_formula.hpp"
#include "algorithms/search/spaced_graph.hpp"

namespace chromasim {

/// As `SatColoring`, under spectrum rules. A variable says that a vertex's color is at least some
/// value (the order encoding), so a separation takes one clause for each color, however wide it is.
/// The value k + 1 means that the vertex is left out.
class SatSpacing {
 public:
  using Answer = SatFormula::Answer;

  static bool fits(const SpacedGraph& graph, std::size_t most_left_out);

  SatSpacing(const SpacedGraph& graph, std::size_t most_left_out);

  Answer solve(std::size_t left_out, std::size_t conflicts, PlainColors& colors);

 private:
  [[nodiscard]] int at_least(std::size_t v, std::size_t color) const;
  void separate(const SpacedGraph& graph, std::uint32_t v, std::size_t i);
  void order_twins(const SpacedGraph& graph, std::uint32_t v);

  SatFormula formula_;
  std::size_t k_;
};

}  // namespace chromasim
