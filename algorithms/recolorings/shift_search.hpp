#pragma once

#include <memory>

#include "chromasim/coloring.hpp"

namespace chromasim {

/// Frees a color for a user by a breadth-first search over sites.
///
/// A site can have a color that only one user within reach blocks, if that user gets another: a
/// free one, or one that it wins in the same way. The colors that a chain's users take are kept
/// apart, so that its links cannot disturb each other. Of the shortest chains, the one that leaves
/// the most options is taken. If there is none, a chain may end in a *fork*: several blockers of
/// one color, who all have free ones.
///
/// A site is visited again only for a user who, by leaving its own color, gains options that the
/// earlier visits lacked. That takes separations or wide users.
class ShiftSearch {
 public:
  struct Result {
    /// The color that is now free for the user, or `no_color` with all as it was.
    Color color = no_color;
    /// Whether a chain failed on something that sites do not know of, such as the SINR.
    bool was_refused = false;
  };

  /// A search for colorings like this one, which must have sites.
  static std::unique_ptr<ShiftSearch> make(const Coloring& coloring, std::size_t max_changes);
  virtual ~ShiftSearch() = default;

  /// The colors that were free at the site of `v`, who has none, stay so.
  virtual Result free_a_color(Coloring& coloring, Vertex v) = 0;
};

}  // namespace chromasim
