#pragma once

#include <span>
#include <utility>
#include <vector>

#include "chromasim/detail/bits.hpp"
#include "chromasim/types.hpp"

namespace chromasim::detail {

/// A walk over a vertex's neighbors: a list of users, the users of some sites, or a row of bits.
struct Cursor {
  /// `no_vertex` at the end. It skips `self`.
  Vertex next(Vertex self) {
    while (true) {
      if (user != users_end) {
        if (const Vertex found = *user++; found != self) {
          return found;
        }
      } else if (!sites.empty()) {
        const std::vector<Vertex>& list = occupants[sites.front()];
        user = list.data();
        users_end = user + list.size();
        sites = sites.subspan(1);
      } else if (bits != 0) {
        return Vertex{(words_read - 1) * word_bits +
                      lowest_bit(std::exchange(bits, bits & (bits - 1)))};
      } else if (words_read < row.size()) {
        bits = row[words_read++];
      } else {
        return no_vertex;
      }
    }
  }

  const Vertex* user = nullptr;
  const Vertex* users_end = nullptr;
  std::span<const Site> sites = {};
  const std::vector<Vertex>* occupants = nullptr;  // by site
  std::span<const Word> row = {};
  std::size_t words_read = 0;
  Word bits = 0;
};

}  // namespace chromasim::detail
