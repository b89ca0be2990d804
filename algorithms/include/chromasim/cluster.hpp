#pragma once

#include <span>
#include <vector>

#include "chromasim/colorer.hpp"

namespace chromasim {

/// The users of one greedy pass, and the colors still free for those who await their turn.
///
/// From the moment that someone asks for a waiting user's free colors, it keeps those of all up to
/// date. Under admission by SINR any assignment may change them all, so they are found anew each
/// time.
class Cluster {
 public:
  /// Starts a pass over `users`, who have no color and stand in order of arrival. Both arguments
  /// must outlive the pass.
  void start(Decision& decision, std::span<const Vertex> users);

  /// The decision that this pass belongs to. The next three are its members.
  [[nodiscard]] const Decision& decision() const { return *decision_; }
  [[nodiscard]] const Graph& graph() const { return decision_->graph; }
  [[nodiscard]] const Coloring& coloring() const { return decision_->coloring; }
  [[nodiscard]] Random& random() const { return decision_->random; }

  /// All users of the pass, in order of arrival.
  [[nodiscard]] std::span<const Vertex> users() const { return users_; }
  /// Those who have not had their turn.
  [[nodiscard]] const VertexSet& waiting() const { return waiting_; }
  /// The free colors of a user who waits or whose turn it is. The next assignment may change them.
  [[nodiscard]] const ColorSet& free_colors(Vertex v) const {
    if (!tracking_) {
      return v == turn_ ? own_ : find_free_colors(v);
    }
    return free_[position_[v]];
  }
  /// The waiting users whose free colors may have changed during the latest turn.
  [[nodiscard]] std::span<const Vertex> affected() const;

  /// Makes it the turn of `v`, who must be waiting.
  void begin_turn(Vertex v) {
    waiting_.erase(v);
    affected_.clear();
    turn_ = v;
    if (!tracking_) {
      coloring().free_colors(v, own_);
    }
  }
  /// Colors the user whose turn it is.
  void assign(Vertex v, Color color);
  /// Ends the pass before everyone has had a turn.
  void abandon();
  /// Catches up with assignments made directly on the coloring since `mark`.
  void catch_up(Coloring::Mark mark);

 private:
  [[nodiscard]] bool can_track() const;
  void number_users() const;
  void track() const;
  const ColorSet& find_free_colors(Vertex v) const;

  Decision* decision_ = nullptr;
  std::span<const Vertex> users_;
  VertexSet waiting_;
  Vertex turn_ = no_vertex;
  /// Where the journal ends if nobody else has assigned a color.
  Coloring::Mark known_ = 0;

  ColorSet own_;  // of `turn_`, until tracking begins
  mutable bool tracking_ = false;
  mutable bool numbered_ = false;
  mutable std::vector<std::uint32_t> position_;  // by vertex, into `free_`
  mutable std::vector<ColorSet> free_;
  mutable std::vector<Vertex> affected_;
};

}  // namespace chromasim
