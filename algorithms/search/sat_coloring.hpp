#pragma once

#include "algorithms/search/frozen_graph.hpp"
#include "algorithms/search/sat_formula.hpp"

namespace chromasim {

/// Asks whether k interchangeable colors can serve all but a given number of a graph's vertices.
class SatColoring {
 public:
  using Answer = SatFormula::Answer;

  /// About how many clauses the formula has.
  static std::size_t clauses(const FrozenGraph& graph, std::size_t k, std::size_t most_left_out);

  SatColoring(const FrozenGraph& graph, std::size_t k, std::size_t most_left_out);

  /// Gives up after that many conflicts. On `yes`, it sets `colors`.
  Answer solve(std::size_t left_out, std::size_t conflicts, FrozenColors& colors);

  /// For other questions. After a `yes`, `read_colors` gives the coloring.
  SatFormula& formula() { return formula_; }
  void read_colors(FrozenColors& colors) const;
  [[nodiscard]] std::size_t conflicts() const { return formula_.conflicts(); }

 private:
  [[nodiscard]] int holds(std::size_t v, std::size_t color) const;
  void order_colors(const FrozenGraph& graph);

  SatFormula formula_;
  std::size_t k_;
};

}  // namespace chromasim
