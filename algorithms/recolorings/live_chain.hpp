#pragma once

#include <deque>

#include "algorithms/constraints/blockers.hpp"
#include "algorithms/fits/packing.hpp"
#include "algorithms/recolorings/chain_step.hpp"

namespace chromasim {

/// The state of a `ChainStep` under any constraint. It makes its moves on the coloring, and rolls
/// back those that fail.
class LiveChain {
 public:
  using Users = std::span<const Vertex>;

  struct Move {
    Coloring::Mark mark;
    std::size_t length;  // of the chain before it
  };

  /// Goes through the promising colors. Each futile one that it passes counts as work, so that the
  /// search ends where it would without the outlook.
  struct Colors {
    Color next(ChainBudget& budget) {
      const std::size_t first = last + 1;
      last = outlook->promising.next(Color{first}, no_color);
      if (const auto futile = outlook->futile.words(); !futile.empty()) {
        const std::size_t end = last != no_color ? last.value() : futile.size() * detail::word_bits;
        const std::size_t passed = first < end ? count_within(futile.data(), {first, end - 1}) : 0;
        budget.work_left -= std::min(budget.work_left, passed);
      }
      return last;
    }
    const Outlook* outlook;
    Color last = no_color;
  };

  void start(Coloring& coloring, Vertex v, Allowance allowance) {
    coloring_ = &coloring;
    every_move_is_a_change_ = coloring.mark() == 0 && allowance.free_moves == 0;
    chain_.assign(1, v);
    turns_.front().is_gathered = false;
  }

  [[nodiscard]] std::size_t length() const { return chain_.size(); }

  /// The user's color from before the decision if that is free, else the one that packs best.
  Color best_free_color(std::size_t position) {
    const Vertex v = chain_[position];
    coloring_->free_colors(v, scratch_);
    if (scratch_.empty()) {
      return no_color;
    }
    const Color home = coloring_->before(v);
    return scratch_.contains(home) ? home : packing_.cheapest(*coloring_, v, scratch_);
  }

  Colors colors_to_try(std::size_t position, Allowance allowance, ChainBudget& budget) {
    const Constraint& constraint = coloring_->constraint();
    const Vertex v = chain_[position];
    turns_.resize(std::max(turns_.size(), position + 1));
    Turn& turn = turns_[position];
    // Among the holders of these colors are users whom it is no change to move.
    scratch_.clear();
    for (const Vertex placed : std::span(chain_).first(position)) {
      scratch_.insert(coloring_->of(placed));
    }
    turn.is_gathered =
        !every_move_is_a_change_ ||
        !constraint.find_outlook(*coloring_, v, allowance.changes, scratch_, turn.outlook);
    if (turn.is_gathered) {
      turn.blockers.gather(*coloring_, v);
      constraint.usable_colors(*coloring_, v, turn.outlook.promising);
      turn.outlook.futile.overwrite(0);
    } else {
      budget.out_of_changes |= turn.outlook.exceeds_change_limit || !turn.outlook.futile.empty();
    }
    return {&turn.outlook};
  }

  /// The next call invalidates them.
  [[gnu::always_inline]] Users blockers(std::size_t position, Color color) {
    const Turn& turn = turns_[position];
    if (turn.is_gathered && coloring_->constraint().is_pairwise()) {
      return turn.blockers.of(color);
    }
    in_way_.clear();
    if (turn.is_gathered) {
      in_way_.assign(turn.blockers.of(color).begin(), turn.blockers.of(color).end());
      coloring_->constraint().append_others_in_way(*coloring_, chain_[position], color, in_way_, 0);
    } else {
      coloring_->append_blockers(chain_[position], color, in_way_);
    }
    return in_way_;
  }

  [[nodiscard]] std::size_t count_changes(Users users) const {
    return std::ranges::count_if(
        users, [&](Vertex v) { return coloring_->before(v) == coloring_->of(v); });
  }
  [[nodiscard]] bool has_placed_any(std::size_t position, Users users) const {
    bool found = false;  // without a branch to mispredict
    for (const Vertex v : users) {
      for (const Vertex placed : std::span(chain_).first(position)) {
        found |= placed == v;
      }
    }
    return found;
  }

  Move make_move(std::size_t position, Color color, Users displaced) {
    const Move move{coloring_->mark(), chain_.size()};
    for (const Vertex v : displaced) {
      chain_.push_back(v);
      coloring_->assign(v, no_color);
    }
    if (displaced.size() > 1) {
      std::sort(chain_.data() + move.length, chain_.data() + chain_.size(),
                by_id(coloring_->graph()));
    }
    coloring_->assign(chain_[position], color);
    return move;
  }
  void keep(std::size_t /*position*/, Move /*move*/) {}
  void undo(std::size_t /*position*/, Move move) {
    coloring_->roll_back(move.mark);
    chain_.resize(move.length);
  }

 private:
  /// What is known of a user who has no free color.
  struct Turn {
    Outlook outlook;
    /// Whether `blockers` holds those of all colors. If not, each color's are asked for.
    bool is_gathered = false;
    Blockers blockers;
  };

  Coloring* coloring_ = nullptr;
  bool every_move_is_a_change_ = false;
  std::vector<Vertex> chain_;
  /// By position in the chain. A deque, since it grows while its elements are in use.
  std::deque<Turn> turns_ = std::deque<Turn>(1);
  std::vector<Vertex> in_way_;
  ColorSet scratch_;
  Packing packing_;
};

}  // namespace chromasim
