#pragma once

#include <algorithm>
#include <array>

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/core/fast_path.hpp"
#include "chromasim/parts.hpp"

namespace chromasim {

/// Gives the colors that `GreedyPass` would, by the fast paths of its order and fit.
class QuickPass {
 public:
  explicit QuickPass(const GreedyPass& pass)
      : order_(pass.order_->fast_path()), fit_(pass.fit_->fast_path()) {}

  [[nodiscard]] bool has_fast_paths() const { return order_ != nullptr && fit_ != nullptr; }

  /// Returns false, having done nothing, if it has no fast path for this decision.
  bool run(Decision& decision, Recoloring& recoloring) {
    if (!has_fast_paths()) {
      return false;
    }
    bool is_done = false;
    if (decision.coloring.in_words(
            [&](const auto& view) { is_done = run_in_words(decision, view, recoloring); })) {
      return is_done;
    }
    if (decision.offered.size() > std::min(order_->keeps_order_up_to, fit_->first_fit_up_to)) {
      return false;
    }
    for (const Vertex v : decision.offered) {
      const Color first = decision.coloring.constraint().first_free(decision.coloring, v, free_);
      if (first != no_color) {
        decision.coloring.assign_free(v, first);
      } else {
        recoloring.admit(decision, v);
      }
    }
    return true;
  }

 private:
  template <std::size_t N>
  bool run_in_words(Decision& decision, const detail::WordView<N>& view,
                    Recoloring& recoloring) const {
    using Users = detail::UserBits<N>;
    std::array<std::uint8_t, N * detail::word_bits> turns;
    const bool reordered = decision.offered.size() > order_->keeps_order_up_to;
    if (reordered && !order_->line_up(view, decision, turns.data())) {
      return false;
    }
    Users waiting;
    for (const Vertex v : decision.offered) {
      waiting = waiting | Users::of(v);
    }
    for (std::size_t i = 0; i < decision.offered.size(); ++i) {
      const Vertex v = reordered ? Vertex{turns[i]} : decision.offered[i];
      waiting = waiting - Users::of(v);
      if (const detail::Word free = view.free_colors(v); free != 0) {
        decision.coloring.assign_free(v, fit_->choose(view, v, free, waiting));
      } else {
        recoloring.admit(decision, v);
      }
    }
    return true;
  }

  const detail::FastOrder* order_;
  const detail::FastFit* fit_;
  ColorSet free_;
};

}  // namespace chromasim
