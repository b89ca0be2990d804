#pragma once

#include <cstring>

#include "chromasim/coloring.hpp"

namespace chromasim {

/// Two words of a set of colors, which one instruction handles.
using ColorPair [[gnu::vector_size(2 * sizeof(detail::Word))]] = detail::Word;

inline ColorPair load_pair(const detail::Word* words) {
  ColorPair pair;
  std::memcpy(&pair, words, sizeof pair);
  return pair;
}

inline void store_pair(ColorPair pair, detail::Word* words) {
  std::memcpy(words, &pair, sizeof pair);
}

/// The colors held at each site of a coloring. It follows the coloring.
class HeldColors {
 public:
  explicit HeldColors(const Coloring& coloring)
      : first_(coloring.held_at(Site{0}).data()), words_(coloring.held_at(Site{0}).size()) {}

  /// Of each set. It is even.
  [[nodiscard]] std::size_t words() const { return words_; }

  /// Words `index` and `index` + 1.
  [[nodiscard]] ColorPair at(Site site, std::size_t index) const {
    return load_pair(first_ + site * words_ + index);
  }

  [[nodiscard]] ColorPair at_any(std::span<const Site> sites, std::size_t index) const {
    ColorPair pair{};
    for (const Site site : sites) {
      pair |= at(site, index);
    }
    return pair;
  }

 private:
  const detail::Word* first_;
  std::size_t words_;
};

}  // namespace chromasim
