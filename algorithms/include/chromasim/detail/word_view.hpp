#pragma once

#include <algorithm>
#include <cstddef>

#include "chromasim/detail/bits.hpp"
#include "chromasim/types.hpp"

namespace chromasim::detail {

/// A coloring of at most 64 slots with at most 63 colors, in which any set of users or of colors is
/// one word. The fast paths for small graphs read it. It follows the coloring through a decision.
class WordView {
 public:
  WordView(const Word* rows, const Word* holders, std::size_t colors)
      : rows_(rows), holders_(holders), colors_(colors) {}

  /// Copies the color classes to `holders`, and reads them there from then on.
  [[nodiscard]] WordView on_copy(Word* holders) const {
    std::copy_n(holders_, colors_ + 1, holders);
    WordView view = *this;
    view.holders_ = holders;
    return view;
  }

  [[nodiscard]] Word palette() const { return 2 * (bit(colors_) - 1); }
  [[nodiscard]] Word neighbors(Vertex v) const { return rows_[v]; }
  [[nodiscard]] Word holders(Color color) const { return holders_[color]; }

  /// The graph rule: the neighbors who hold a color stand in the way.
  [[nodiscard]] Word blockers(Vertex v, std::size_t color) const {
    return rows_[v] & holders_[color];
  }

  [[nodiscard]] Word free_colors(Vertex v) const {
    Word free = 0;
    for (std::size_t color = colors_; color > 0; --color) {
      free = 2 * free + static_cast<Word>(blockers(v, color) == 0);
    }
    return 2 * free;
  }

  /// The lowest of those `colors` that the most `voters` cannot take.
  [[nodiscard]] Color most_barred(Word colors, Word voters) const {
    Color best{lowest_bit(colors)};
    if (voters == 0 || colors == bit(best)) {
      return best;
    }
    int most = 0;
    for_each_bit<Color>(colors, 0, [&](Color color) {
      int votes = 0;
      for_each_bit<Vertex>(voters, 0,
                           [&](Vertex voter) { votes += int{blockers(voter, color) != 0}; });
      best = votes > most ? color : best;
      most = std::max(most, votes);
    });
    return best;
  }

 private:
  const Word* rows_;
  const Word* holders_;
  std::size_t colors_;
};

}  // namespace chromasim::detail
