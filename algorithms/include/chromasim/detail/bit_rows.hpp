#pragma once

#include <span>
#include <vector>

#include "chromasim/detail/cursor.hpp"
#include "chromasim/detail/large_vector.hpp"
#include "chromasim/index_set.hpp"

namespace chromasim::detail {

/// Links as an adjacency matrix of bits, for small or dense graphs.
class BitRows {
 public:
  [[nodiscard]] std::size_t capacity() const { return width_ * word_bits; }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::size_t degree_sum() const { return count_bits(words_); }
  void widen(std::size_t width);

  [[nodiscard]] std::span<const Word> row(Vertex v) const { return {&words_[v * width_], width_}; }

  void link(Vertex u, Vertex v) {
    word(u, v) |= bit(v);
    word(v, u) |= bit(u);
  }

  /// Links `v` to the slots that `others` names in word `index`. None may be linked to it yet.
  void link(Vertex v, std::size_t index, Word others) { flip(v, index, others); }

  void unlink(Vertex u, Vertex v) {
    word(u, v) &= ~bit(v);
    word(v, u) &= ~bit(u);
  }

  void remove(Vertex v);

  [[nodiscard]] std::size_t degree(Vertex v) const { return count_bits(row(v)); }
  [[nodiscard]] bool adjacent(Vertex u, Vertex v) const {
    return (row(u)[v / word_bits] & bit(v)) != 0;
  }

  template <class Visitor>
  void for_each_neighbor(Vertex v, const Visitor& visit) const {
    const auto words = row(v);
    for (std::size_t i = 0; i < words.size(); ++i) {
      for_each_bit<Vertex>(words[i], i, visit);
    }
  }

  template <class Visitor>
  void for_each_neighbor_in(Vertex v, const VertexSet& among, const Visitor& visit) const {
    const auto words = row(v);
    for (std::size_t i = 0; i < words.size(); ++i) {
      for_each_bit<Vertex>(words[i] & among.word(i), i, visit);
    }
  }

  [[nodiscard]] Cursor cursor(Vertex v) const { return {.row = row(v)}; }

 private:
  using Words = LargeVector<Word>;

  Word& word(Vertex row, Vertex column) { return words_[row * width_ + column / word_bits]; }

  void flip(Vertex v, std::size_t index, Word others);

  std::size_t width_ = 1;
  Words words_ = Words(word_bits);
};

}  // namespace chromasim::detail
