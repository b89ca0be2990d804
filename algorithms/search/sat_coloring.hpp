#pragma once

#include <memory>
#include <string>

#include "algorithms/search/plain_graph.hpp"

namespace CaDiCaL {
class Solver;
}

namespace chromasim {

/// Asks CaDiCaL whether k colors can serve all but a given number of a graph's vertices.
class SatColoring {
 public:
  enum class Answer : std::uint8_t { yes, no, undecided };

  /// Another version may find other colorings of the same size.
  static std::string solver_version();
  /// Whether the formula is small enough to be worth writing down.
  static bool fits(const PlainGraph& graph, std::size_t k, std::size_t most_left_out);

  SatColoring(const PlainGraph& graph, std::size_t k, std::size_t most_left_out);
  SatColoring(const SatColoring&) = delete;
  SatColoring& operator=(const SatColoring&) = delete;
  ~SatColoring();

  /// Gives up after that many conflicts. On `yes`, it sets `colors`.
  Answer solve(std::size_t left_out, std::size_t conflicts, PlainColors& colors);

 private:
  [[nodiscard]] int holds(std::size_t v, std::size_t color) const;
  void add_clause(std::initializer_list<int> literals);
  void order_colors(const PlainGraph& graph);
  std::vector<int> count_true(std::span<const int> literals, std::size_t up_to);

  std::unique_ptr<CaDiCaL::Solver> solver_;
  std::size_t k_;
  int variables_;
  /// Element i is true if more than i vertices are left out.
  std::vector<int> more_than_;
};

}  // namespace chromasim
