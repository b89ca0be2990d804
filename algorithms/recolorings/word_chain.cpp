#include "algorithms/recolorings/word_chain.hpp"

#include <array>

#include "algorithms/core/dispatch.hpp"
#include "algorithms/fits/packing.hpp"

namespace chromasim {
namespace {

template <std::size_t N>
class WordChain {
  using Word = detail::Word;
  using View = detail::WordView<N>;
  using Users = typename View::Users;

 public:
  WordChain(Decision& decision, const View& view, Vertex v, ChainBudget& budget)
      : decision_(&decision), view_(view.on_copy(holders_)), budget_(&budget) {
    const Coloring& coloring = decision.coloring;
    flip(coloring.of(v), Users::of(v));
    for (const Coloring::Step& step : coloring.since(0)) {
      if (coloring.of(step.vertex) != coloring.before(step.vertex)) {
        away_ = away_ | Users::of(step.vertex);
      }
    }
    chain_[0] = static_cast<std::uint8_t>(v);
  }

  /// `placed` holds the users before `position`. The one there tries only `colors`.
  CHROMASIM_WIDE bool displace(std::size_t position, Users placed, Word colors,
                               Allowance allowance) {
    const Vertex v{chain_[position]};
    const std::size_t length = length_;
    for (; colors != 0 && budget_->work_left > 0; colors &= colors - 1) {
      const std::size_t color = detail::lowest_bit(colors);
      const Users displaced = view_.blockers(v, color);
      const std::size_t changes = (displaced - away_).size();
      const std::size_t free_moves = (displaced & away_).size();
      budget_->out_of_changes |= changes > allowance.changes;
      if ((displaced & placed).any() || changes > allowance.changes ||
          free_moves > allowance.free_moves) {
        continue;
      }
      --budget_->work_left;
      displaced.for_each([&](Vertex user) { append_by_id(user, length); });
      if (settle(position, placed, color, displaced,
                 {allowance.changes - changes, allowance.free_moves - free_moves})) {
        return true;
      }
      length_ = length;
    }
    return false;
  }

  /// Carries out the chain that was found. A replay lists changes in the order of the journal,
  /// which is backwards in one word, and as in `ChainSearch` in more.
  void carry_out() {
    Coloring& coloring = decision_->coloring;
    for (std::size_t i = 0; i < length_; ++i) {
      const std::size_t position = N == 1 ? length_ - 1 - i : i;
      const Color color{colors_[position]};
      if constexpr (N > 1) {
        Users{displaced_[position]}.for_each(
            [&](Vertex holder) { coloring.assign(holder, no_color); });
      }
      coloring.assign(Vertex{chain_[position]}, color);
    }
  }

  bool place(std::size_t position, Users placed, Allowance allowance) {
    if (position == length_) {
      return true;
    }
    const Vertex v{chain_[position]};
    if (const Word free = view_.free_colors(v); free != 0) {
      const Color home = decision_->coloring.before(v);
      const Color color =
          (free & detail::bit(home)) != 0 ? home : cheapest_in_words(view_, v, free);
      return settle(position, placed, color, {}, allowance);
    }
    if (allowance.changes + allowance.free_moves == 0) {
      budget_->out_of_changes = true;
      return false;
    }
    return displace(position, placed, view_.palette(), allowance);
  }

 private:
  /// Gives the user at `position` a color, and places the rest.
  bool settle(std::size_t position, Users placed, std::size_t color, Users displaced,
              Allowance allowance) {
    const Vertex v{chain_[position]};
    flip(color, displaced | Users::of(v));
    if (place(position + 1, placed | Users::of(v), allowance)) {
      colors_[position] = static_cast<std::uint8_t>(color);
      displaced_[position] = displaced.words;
      return true;
    }
    flip(color, displaced | Users::of(v));
    return false;
  }

  void flip(std::size_t color, Users users) {
    for (std::size_t i = 0; i < N; ++i) {
      holders_[i * detail::word_bits + color] ^= users.words[i];
    }
  }

  void append_by_id(Vertex user, std::size_t first) {
    const Graph& graph = decision_->graph;
    std::size_t hole = length_++;
    for (; hole > first && graph.id(Vertex{chain_[hole - 1]}) > graph.id(user); --hole) {
      chain_[hole] = chain_[hole - 1];
    }
    chain_[hole] = static_cast<std::uint8_t>(user);
  }

  typename View::Classes holders_;
  std::array<std::uint8_t, N * detail::word_bits> chain_;
  // By position in the chain, once it is found.
  std::array<std::uint8_t, N * detail::word_bits> colors_;
  std::array<std::array<Word, N>, N * detail::word_bits> displaced_;
  std::size_t length_ = 1;
  Decision* decision_;
  View view_;
  ChainBudget* budget_;
  Users away_;  // those whose color is from this decision
};

}  // namespace

std::optional<bool> find_word_chain(Decision& decision, Vertex v, Color forced, Allowance allowance,
                                    ChainBudget& budget) {
  bool found = false;
  const auto search = [&]<std::size_t N>(const detail::WordView<N>& view) {
    WordChain<N> chain(decision, view, v, budget);
    found = forced != no_color ? chain.displace(0, {}, detail::bit(forced), allowance)
                               : chain.place(0, {}, allowance);
    if (found) {
      chain.carry_out();
    }
  };
  return decision.coloring.in_words(search) ? std::optional(found) : std::nullopt;
}

}  // namespace chromasim
