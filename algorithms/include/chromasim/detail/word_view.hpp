#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "chromasim/detail/user_bits.hpp"

namespace chromasim::detail {

/// A coloring of at most 64 `N` slots with at most 63 colors, in which a set of colors is one word.
/// The fast paths for small graphs read it. It follows the coloring through a decision.
template <std::size_t N>
class WordView {
 public:
  using Users = UserBits<N>;
  /// Word i of a color's holders stands at 64 i + color.
  using Classes = std::array<Word, N * word_bits>;

  WordView(const Word* rows, const Word* holders, std::size_t colors, Word open)
      : rows_(rows), holders_(holders), colors_(colors), open_(open) {}

  /// Copies the color classes to `classes`, and reads them there from then on.
  [[nodiscard]] WordView on_copy(Classes& classes) const {
    for (std::size_t i = 0; i < N; ++i) {
      std::copy_n(holders_ + i * word_bits, colors_ + 1, &classes[i * word_bits]);
    }
    return {rows_, classes.data(), colors_, open_};
  }

  /// The colors that are neither barred nor under an outage.
  [[nodiscard]] Word open_colors() const { return open_; }
  [[nodiscard]] Users neighbors(Vertex v) const {
    return Users::from_words([&](std::size_t i) { return rows_[v * N + i]; });
  }
  [[nodiscard]] Users holders(std::size_t color) const {
    return Users::from_words([&](std::size_t i) { return holders_[i * word_bits + color]; });
  }
  /// The neighbors who hold a color, and so stand in the way.
  [[nodiscard]] Users blockers(Vertex v, std::size_t color) const {
    return neighbors(v) & holders(color);
  }

  [[nodiscard]] Word free_colors(Vertex v) const {
    Word free = 0;
    for (std::size_t color = colors_; color > 0; --color) {
      free = 2 * free + static_cast<Word>(!blockers(v, color).any());
    }
    return 2 * free & open_;
  }

  /// The lowest of those `colors` that the most `voters` cannot take.
  [[nodiscard]] Color most_barred(Word colors, Users voters) const {
    Color best{lowest_bit(colors)};
    if (!voters.any() || colors == bit(best)) {
      return best;
    }
    int most = 0;
    for_each_bit<Color>(colors, 0, [&](Color color) {
      int votes = 0;
      voters.for_each([&](Vertex voter) { votes += int{blockers(voter, color).any()}; });
      best = votes > most ? color : best;
      most = std::max(most, votes);
    });
    return best;
  }

 private:
  const Word* rows_;
  const Word* holders_;
  std::size_t colors_;
  Word open_;
};

}  // namespace chromasim::detail
