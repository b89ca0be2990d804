#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "chromasim/detail/bits.hpp"
#include "chromasim/types.hpp"

namespace chromasim {

/// A set of small indices, one bit each. It grows as needed and is visited in rising order.
template <class Element>
class IndexSet {
 public:
  using Word = detail::Word;

  /// Adds `element`, unless it is there already.
  void insert(Element element) {
    const std::size_t index = element / detail::word_bits;
    if (index >= words_.size()) [[unlikely]] {
      resize(index + 1);
    }
    words_[index] |= detail::bit(element);
  }

  /// Adds every element of `other`.
  void insert_all(const IndexSet& other) {
    words_.resize(std::max(words_.size(), other.words_.size()));
    for (std::size_t i = 0; i < other.words_.size(); ++i) {
      words_[i] |= other.words_[i];
    }
  }

  /// Removes all elements, and keeps the memory.
  void clear() { std::fill(words_.begin(), words_.end(), 0); }

  /// Removes `element` if it is there.
  void erase(Element element) {
    if (const std::size_t index = element / detail::word_bits; index < words_.size()) {
      words_[index] &= ~detail::bit(element);
    }
  }

  /// Any element may be asked about, however large.
  [[nodiscard]] bool contains(Element element) const {
    return (word(element / detail::word_bits) & detail::bit(element)) != 0;
  }

  /// The number of elements. It counts them anew at each call.
  [[nodiscard]] std::size_t size() const { return detail::count_bits(words_); }
  /// Whether it has no element.
  [[nodiscard]] bool empty() const {
    return detail::next_bit(words_, 0) == words_.size() * detail::word_bits;
  }

  /// The lowest element. The set must not be empty.
  [[nodiscard]] Element first() const { return Element{detail::next_bit(words_, 0)}; }

  /// The lowest element that is at least `from`, else `otherwise`.
  [[nodiscard]] Element next(Element from, Element otherwise) const {
    const std::size_t found = detail::next_bit(words_, from);
    return found < words_.size() * detail::word_bits ? Element{found} : otherwise;
  }

  /// Calls `visit(element)` for each, in rising order. It must not add any.
  template <class Visitor>
  void for_each(const Visitor& visit) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      detail::for_each_bit<Element>(words_[i], i, visit);
    }
  }

  /// Elements 64 `index` to 64 `index` + 63 as bits.
  [[nodiscard]] Word word(std::size_t index) const {
    return index < words_.size() ? words_[index] : 0;
  }
  /// All words of the set. Those at the end may be 0.
  [[nodiscard]] std::span<const Word> words() const { return words_; }

  /// Cuts or pads the set to `count` words, for the caller to overwrite.
  std::span<Word> overwrite(std::size_t count) {
    if (words_.size() != count) [[unlikely]] {
      resize(count);
    }
    return {words_.data(), count};
  }

 private:
  [[gnu::noinline]] void resize(std::size_t count) { words_.resize(count); }

  std::vector<Word> words_;
};

/// A set of users.
using VertexSet = IndexSet<Vertex>;
/// A set of colors.
using ColorSet = IndexSet<Color>;

}  // namespace chromasim
