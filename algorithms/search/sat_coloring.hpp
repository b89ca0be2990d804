#pragma once

#include "algorithms/search/plain_graph.hpp"
#include "algorithms/search/sat_formula.hpp"

namespace chromasim {

/// Asks whether k interchangeable colors can serve all but a given number of a graph's vertices.
class SatColoring {
 public:
  using Answer = SatFormula::Answer;

  /// Whether the formula is small enough to be worth writing down.
  static bool fits(const PlainGraph& graph, std::size_t k, std::size_t most_left_out);

  SatColoring(const PlainGraph& graph, std::size_t k, std::size_t most_left_out);

  /// Gives up after that many conflicts. On `yes`, it sets `colors`.
  Answer solve(std::size_t left_out, std::size_t conflicts, PlainColors& colors);

 private:
  [[nodiscard]] int holds(std::size_t v, std::size_t color) const;
  void order_colors(const PlainGraph& graph);

  SatFormula formula_;
  std::size_t k_;
};

}  // namespace chromasim
