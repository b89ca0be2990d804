#include "algorithms/recolorings/word_chain.hpp"

#include <array>

#include "algorithms/core/dispatch.hpp"
#include "algorithms/fits/packing.hpp"

namespace chromasim {
namespace {

class WordChain {
  using Word = detail::Word;

 public:
  WordChain(Decision& decision, const detail::WordView& view, Vertex v, ChainBudget& budget)
      : decision_(&decision), view_(view.on_copy(holders_.data())), budget_(&budget) {
    const Coloring& coloring = decision.coloring;
    holders_[coloring.of(v)] &= ~detail::bit(v);
    for (const Coloring::Step& step : coloring.since(0)) {
      away_ |= Word{coloring.of(step.vertex) != coloring.before(step.vertex)} << step.vertex;
    }
    chain_[0] = static_cast<std::uint8_t>(v);
  }

  /// `placed` holds the users before `position`. The one there tries only `colors`.
  CHROMASIM_WIDE bool displace(std::size_t position, Word placed, Word colors,
                               Allowance allowance) {
    const Vertex v{chain_[position]};
    const std::size_t length = length_;
    for (; colors != 0 && budget_->work_left > 0; colors &= colors - 1) {
      const std::size_t color = detail::lowest_bit(colors);
      const Word displaced = view_.blockers(v, color);
      const std::size_t changes = detail::count_bits(displaced & ~away_);
      const std::size_t free_moves = detail::count_bits(displaced & away_);
      budget_->out_of_changes |= changes > allowance.changes;
      if ((displaced & placed) != 0 || changes > allowance.changes ||
          free_moves > allowance.free_moves) {
        continue;
      }
      --budget_->work_left;
      detail::for_each_bit<Vertex>(displaced, 0, [&](Vertex user) { append_by_id(user, length); });
      if (settle(position, placed, color, displaced,
                 {allowance.changes - changes, allowance.free_moves - free_moves})) {
        return true;
      }
      length_ = length;
    }
    return false;
  }

  bool place(std::size_t position, Word placed, Allowance allowance) {
    if (position == length_) {
      return true;
    }
    const Vertex v{chain_[position]};
    if (const Word free = view_.free_colors(v); free != 0) {
      const Color home = decision_->coloring.before(v);
      const Color color =
          (free & detail::bit(home)) != 0 ? home : cheapest_in_words(view_, v, free);
      return settle(position, placed, color, 0, allowance);
    }
    if (allowance.changes + allowance.free_moves == 0) {
      budget_->out_of_changes = true;
      return false;
    }
    return displace(position, placed, view_.palette(), allowance);
  }

 private:
  /// Gives the user at `position` a color, and places the rest. The last to succeed assigns first.
  bool settle(std::size_t position, Word placed, std::size_t color, Word displaced,
              Allowance allowance) {
    const Vertex v{chain_[position]};
    holders_[color] ^= displaced | detail::bit(v);
    if (place(position + 1, placed | detail::bit(v), allowance)) {
      decision_->coloring.assign(v, Color{color});
      return true;
    }
    holders_[color] ^= displaced | detail::bit(v);
    return false;
  }

  void append_by_id(Vertex user, std::size_t first) {
    const Graph& graph = decision_->graph;
    std::size_t hole = length_++;
    for (; hole > first && graph.id(Vertex{chain_[hole - 1]}) > graph.id(user); --hole) {
      chain_[hole] = chain_[hole - 1];
    }
    chain_[hole] = static_cast<std::uint8_t>(user);
  }

  std::array<Word, detail::word_bits> holders_;
  std::array<std::uint8_t, detail::word_bits> chain_;
  std::size_t length_ = 1;
  Decision* decision_;
  detail::WordView view_;
  ChainBudget* budget_;
  Word away_ = 0;  // those whose color is from this decision
};

}  // namespace

bool find_word_chain(Decision& decision, const detail::WordView& view, Vertex v, Color forced,
                     Allowance allowance, ChainBudget& budget) {
  WordChain chain(decision, view, v, budget);
  return forced != no_color ? chain.displace(0, 0, detail::bit(forced), allowance)
                            : chain.place(0, 0, allowance);
}

}  // namespace chromasim
