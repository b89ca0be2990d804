#pragma once

#include <vector>

#include "chromasim/coloring.hpp"

namespace chromasim {

/// An agent's choices for one offered user, and then for each user whom it has displaced.
///
/// Where moves are allowed, a user may take a color that others hold. They lose it, and choose
/// next. Nobody is displaced twice, so a turn ends. If a displaced user gets no color, the whole
/// turn is undone. Under sharing the others keep the color, unless the agent gives them another.
class Turn {
 public:
  /// `coloring` must outlive it.
  Turn(Coloring& coloring, Vertex offered, bool allows_moves)
      : coloring_(&coloring),
        allows_moves_(allows_moves),
        start_(coloring.mark()),
        offered_(offered) {}

  /// The user to choose for.
  [[nodiscard]] Vertex user() const { return displaced_.empty() ? offered_ : displaced_.front(); }
  [[nodiscard]] bool is_of_displaced_user() const { return !displaced_.empty(); }
  /// Whether that user could get `color` by displacing others.
  [[nodiscard]] bool can_displace_for(Color color);

  /// Gives the user `color`, or none if it cannot have that. Adds those whose color may have
  /// changed to `touched`, and returns whether the turn is over.
  bool choose(Color color, std::vector<Vertex>& touched);

 private:
  [[nodiscard]] bool has_had_its_choice(Vertex v) const;
  void list_blockers(Color color);

  Coloring* coloring_;
  bool allows_moves_;
  Coloring::Mark start_;
  Vertex offered_;
  std::vector<Vertex> displaced_;  // those who are still to choose, in order
  std::vector<Vertex> ever_displaced_;
  std::vector<Vertex> blockers_;
};

}  // namespace chromasim
