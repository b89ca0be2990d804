#pragma once

// Operations on a row of words in which bit c stands for color c.

#include <algorithm>
#include <span>

#include "algorithms/rules/spectrum.hpp"

namespace chromasim {

/// Calls `visit(index, mask)` for each word that `range` reaches into.
template <class Visitor>
void for_each_word_of(ColorRange range, const Visitor& visit) {
  using detail::Word;
  Word mask = ~Word{0} << range.first % detail::word_bits;
  std::size_t index = range.first / detail::word_bits;
  for (; index < range.last / detail::word_bits; ++index) {
    visit(index, std::exchange(mask, ~Word{0}));
  }
  visit(index, mask & (2 * detail::bit(range.last) - 1));
}

/// Adds every color that lies within `distance` of one in the row.
template <std::size_t Words>
void widen_by(std::span<detail::Word, Words> row, std::size_t distance) {
  using detail::word_bits;
  for (std::size_t done = 0; done < distance;) {
    const std::size_t step = std::min({distance - done, done + 1, word_bits - 1});
    detail::Word lower = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const detail::Word own = row[i];
      const detail::Word higher = i + 1 < row.size() ? row[i + 1] : 0;
      row[i] |= own << step | lower >> (word_bits - step);
      row[i] |= own >> step | higher << (word_bits - step);
      lower = own;
    }
    done += step;
  }
}

/// Keeps the colors at which `width` consecutive ones of the row start.
template <std::size_t Words>
void keep_starts(std::span<detail::Word, Words> row, std::size_t width) {
  using detail::word_bits;
  for (std::size_t done = 1; done < width;) {
    const std::size_t step = std::min({width - done, done, word_bits - 1});
    for (std::size_t i = 0; i < row.size(); ++i) {
      const detail::Word higher = i + 1 < row.size() ? row[i + 1] : 0;
      row[i] &= row[i] >> step | higher << (word_bits - step);
    }
    done += step;
  }
}

/// How many colors of `set` lie in `range`.
inline std::size_t count_within(const ColorSet& set, ColorRange range) {
  std::size_t count = 0;
  for_each_word_of(range, [&](std::size_t index, detail::Word mask) {
    count += detail::count_bits(set.word(index) & mask);
  });
  return count;
}

}  // namespace chromasim
