#pragma once

#include <array>

#include "chromasim/detail/bits.hpp"
#include "chromasim/types.hpp"

namespace chromasim::detail {

/// The most words that the fast paths give a set of users.
inline constexpr std::size_t most_user_words = 4;

/// A set of users whose slots fit `N` words.
template <std::size_t N>
struct UserBits {
  static UserBits of(Vertex v) {
    return from_words([v](std::size_t i) { return N == 1 || i == v / word_bits ? bit(v) : 0; });
  }
  static UserBits from_words(const auto& word) {
    UserBits set;
    for (std::size_t i = 0; i < N; ++i) {
      set.words[i] = word(i);
    }
    return set;
  }

  friend UserBits operator&(UserBits a, UserBits b) {
    return from_words([&](std::size_t i) { return a.words[i] & b.words[i]; });
  }
  friend UserBits operator|(UserBits a, UserBits b) {
    return from_words([&](std::size_t i) { return a.words[i] | b.words[i]; });
  }
  friend UserBits operator-(UserBits a, UserBits b) {
    return from_words([&](std::size_t i) { return a.words[i] & ~b.words[i]; });
  }

  [[nodiscard]] bool any() const {
    Word all = 0;
    for (const Word word : words) {
      all |= word;
    }
    return all != 0;
  }
  [[nodiscard]] std::size_t size() const { return count_bits(words); }
  void for_each(const auto& visit) const {
    for (std::size_t i = 0; i < N; ++i) {
      for_each_bit<Vertex>(words[i], i, visit);
    }
  }

  std::array<Word, N> words{};
};

}  // namespace chromasim::detail
