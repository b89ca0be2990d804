#pragma once

// Operations on a row of words in which bit c stands for color c.

#include <algorithm>
#include <functional>
#include <numeric>
#include <span>

#include "algorithms/constraints/spectrum.hpp"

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

inline bool has_color(const detail::Word* row, std::size_t color) {
  return (row[color / detail::word_bits] & detail::bit(color)) != 0;
}

/// How many colors of `row` lie in `range`.
inline std::size_t count_within(const detail::Word* row, ColorRange range) {
  if (range.first == range.last) {
    return std::size_t{has_color(row, range.first)};
  }
  std::size_t count = 0;
  for_each_word_of(range, [&](std::size_t index, detail::Word mask) {
    count += detail::count_bits(row[index] & mask);
  });
  return count;
}

/// Whether all colors of `block` are in `set`.
inline bool contains_all(const ColorSet& set, Block block) {
  const std::size_t last = block.lowest + block.width - 1;
  return set.contains(Color{last}) &&
         count_within(set.words().data(), {block.lowest, last}) == block.width;
}

inline void erase_range(detail::Word* row, ColorRange range) {
  for_each_word_of(range, [&](std::size_t index, detail::Word mask) { row[index] &= ~mask; });
}

/// Visits, in rising order, the colors of a set whose word i is `word(i)`.
void for_each_color(std::size_t words, const auto& word, const auto& visit) {
  for (std::size_t i = 0; i < words; ++i) {
    detail::for_each_bit<Color>(word(i), i, visit);
  }
}

template <class Word, std::size_t Words>
void for_each_color(std::span<Word, Words> row, const auto& visit) {
  for_each_color(row.size(), [&](std::size_t i) { return row[i]; }, visit);
}

template <std::size_t Words>
bool any_color(std::span<detail::Word, Words> row) {
  return std::accumulate(row.begin(), row.end(), detail::Word{0}, std::bit_or()) != 0;
}

/// The usable colors that no site blocks, and those that exactly one does, as `Bits`.
template <class Bits>
struct OptionSets {
  [[nodiscard]] OptionSets with_blocking_site(Bits blocked) const {
    return {free & ~blocked, (sole & ~blocked) | (free & blocked)};
  }

  Bits free;
  Bits sole;
};

/// Calls `visit(color, count)` for each of `candidates` at which a block of `width` would take a
/// positive `count` of `options` away. Those are the colors at which another user, who has
/// `other_width` and must keep `separation`, could start.
template <std::size_t Words, class Visitor>
void for_each_loss(std::span<const detail::Word, Words> candidates, std::size_t width,
                   const detail::Word* options, std::size_t other_width, std::size_t separation,
                   std::size_t k, const Visitor& visit) {
  if (width + other_width + separation == 3) {  // a color takes only itself
    for_each_color(
        candidates.size(), [&](std::size_t i) { return candidates[i] & options[i]; },
        [&](Color color) { visit(color, 1U); });
    return;
  }
  for_each_color(candidates, [&](Color color) {
    const ColorRange lost = too_near({color, width}, separation, other_width, k);
    if (const std::size_t count = count_within(options, lost); count > 0) {
      visit(color, static_cast<std::uint32_t>(count));
    }
  });
}

}  // namespace chromasim
