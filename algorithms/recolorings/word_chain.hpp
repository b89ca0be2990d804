#pragma once

#include <array>

#include "algorithms/fits/packing.hpp"
#include "algorithms/recolorings/chain_step.hpp"

namespace chromasim {

/// The state of a `ChainStep` on a graph that fits a `WordView`. It tries its moves on a copy of
/// the color classes, and touches the coloring only in `carry_out`.
template <std::size_t N>
class WordChain {
  using Word = detail::Word;
  using View = detail::WordView<N>;

 public:
  using Users = typename View::Users;

  struct Move {
    Color color;
    Users displaced;
    std::size_t length;  // of the chain before it
  };

  struct Colors {
    Color next(ChainBudget& /*budget*/) {
      return left != 0 ? Color{detail::lowest_bit(std::exchange(left, left & (left - 1)))}
                       : no_color;
    }
    Word left;
  };

  WordChain(Coloring& coloring, const View& view, Vertex v)
      : coloring_(&coloring), view_(view.on_copy(holders_)) {
    flip(coloring.of(v), Users::of(v));
    for (const Coloring::Step& step : coloring.since(0)) {
      if (coloring.of(step.vertex) != coloring.before(step.vertex)) {
        newly_colored_ = newly_colored_ | Users::of(step.vertex);
      }
    }
    chain_[0] = static_cast<std::uint8_t>(v);
  }

  [[nodiscard]] std::size_t length() const { return length_; }

  [[nodiscard]] Color best_free_color(std::size_t position) const {
    const Word free = view_.free_colors(user(position));
    if (free == 0) {
      return no_color;
    }
    const Color home = coloring_->before(user(position));
    return (free & detail::bit(home)) != 0 ? home : cheapest_in_words(view_, user(position), free);
  }

  Colors colors_to_try(std::size_t /*position*/, Allowance /*allowance*/, ChainBudget& /*budget*/) {
    return {view_.open_colors()};
  }
  [[nodiscard]] Users blockers(std::size_t position, Color color) const {
    return view_.blockers(user(position), color);
  }
  [[nodiscard]] std::size_t count_changes(Users users) const {
    return (users - newly_colored_).size();
  }
  [[nodiscard]] bool has_placed_any(std::size_t /*position*/, Users users) const {
    return (users & placed_).any();
  }

  Move make_move(std::size_t position, Color color, Users displaced) {
    const Move move{color, displaced, length_};
    displaced.for_each([&](Vertex v) { append_by_id(v, move.length); });
    flip(color, displaced | Users::of(user(position)));
    placed_ = placed_ | Users::of(user(position));
    return move;
  }
  void keep(std::size_t position, const Move& move) {
    colors_[position] = static_cast<std::uint8_t>(move.color);
    displaced_[position] = move.displaced.words;
  }
  void undo(std::size_t position, const Move& move) {
    flip(move.color, move.displaced | Users::of(user(position)));
    placed_ = placed_ - Users::of(user(position));
    length_ = move.length;
  }

  /// Makes the moves of the chain that was found. An event log lists changes in the order of the
  /// journal, so that order is part of the data: backwards in one word, and as `LiveChain` in more.
  void carry_out() {
    for (std::size_t i = 0; i < length_; ++i) {
      const std::size_t position = N == 1 ? length_ - 1 - i : i;
      if constexpr (N > 1) {
        Users{displaced_[position]}.for_each([&](Vertex v) { coloring_->assign(v, no_color); });
      }
      coloring_->assign(user(position), Color{colors_[position]});
    }
  }

 private:
  static constexpr std::size_t most_users = N * detail::word_bits;

  [[nodiscard]] Vertex user(std::size_t position) const { return Vertex{chain_[position]}; }

  void flip(std::size_t color, Users users) {
    for (std::size_t i = 0; i < N; ++i) {
      holders_[i * detail::word_bits + color] ^= users.words[i];
    }
  }

  /// Keeps the chain sorted by id from position `first` on.
  void append_by_id(Vertex v, std::size_t first) {
    const Graph& graph = coloring_->graph();
    std::size_t hole = length_++;
    for (; hole > first && graph.id(user(hole - 1)) > graph.id(v); --hole) {
      chain_[hole] = chain_[hole - 1];
    }
    chain_[hole] = static_cast<std::uint8_t>(v);
  }

  // These arrays are large, so they are written only as far as they are used.
  typename View::Classes holders_;
  std::array<std::uint8_t, most_users> chain_;
  std::array<std::uint8_t, most_users> colors_;
  std::array<std::array<Word, N>, most_users> displaced_;

  std::size_t length_ = 1;
  Coloring* coloring_;
  View view_;
  Users newly_colored_;  // those whose color is from this decision
  Users placed_;
};

}  // namespace chromasim
