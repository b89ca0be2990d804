#pragma once

#include "algorithms/constraints/blockers.hpp"
#include "algorithms/core/breadth_first.hpp"
#include "chromasim/colorer.hpp"

namespace chromasim {

/// Kempe swaps: two colors trade places within connected users who hold either, which keeps a
/// coloring proper if only equal colors conflict.
class KempeSwaps {
 public:
  /// No swap moves more than `most_users`.
  explicit KempeSwaps(std::size_t most_users) : most_users_(most_users) {}

  /// Makes the swap that frees a color for `v` with the fewest changes, and gives it that color.
  bool admit(Decision& decision, Vertex v);
  /// Makes swaps that bring more users back to their old colors than they move away from them,
  /// until none does. It starts from the users assigned since `mark`.
  void undo_changes(Decision& decision, Coloring::Mark mark);

 private:
  /// Grows `members_` to all who are connected to them through the two colors. Returns false if
  /// they are too many, one may not use the other color, or one that holds `b` is a neighbor of
  /// `beside`.
  bool gather(const Decision& decision, Color a, Color b, Vertex beside = no_vertex);
  [[nodiscard]] std::int64_t changes_added(const Coloring& coloring, Color a, Color b) const;
  void exchange_colors(Coloring& coloring, Color a, Color b) const;

  std::size_t most_users_;
  Blockers around_;  // the user to admit
  std::vector<Vertex> members_;
  BreadthFirst<Vertex> search_;
  std::vector<Vertex> found_;
  std::vector<Coloring::Step> touched_;
};

}  // namespace chromasim
