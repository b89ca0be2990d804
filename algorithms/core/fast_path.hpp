// What an order or a fit offers `QuickPass`. Each keeps its fast path in its own file, and must
// give the same colors by it.
#pragma once

#include "chromasim/colorer.hpp"

namespace chromasim::detail {

struct FastOrder {
  /// The clusters that it leaves in order of arrival have at most this many users.
  std::size_t keeps_order_up_to;
  /// Writes larger ones to `turns` in order. Returns false if it cannot.
  bool (*line_up)(const Decision& decision, const WordView& view, std::uint8_t* turns);
};

struct FastFit {
  /// In clusters of at most this many users, it takes the lowest free color.
  std::size_t first_fit_up_to;
  /// One of `free`, which is not empty. `waiting` holds those who have not had their turn.
  Color (*choose)(const WordView& view, Vertex v, Word free, Word waiting);
};

}  // namespace chromasim::detail
