// What an order or a fit offers `QuickPass`. Each keeps its fast path in its own file, and must
// give the same colors by it. A waiting user who has no free color must not sway either.
#pragma once

#include <tuple>

#include "chromasim/colorer.hpp"

namespace chromasim::detail {

/// One generic lambda, as a function for each width of view.
template <template <std::size_t> class Function>
class ForEachWidth {
 public:
  constexpr explicit ForEachWidth(auto generic) : functions_(generic, generic, generic) {}

  template <std::size_t N>
  auto operator()(const WordView<N>& view, const auto&... arguments) const {
    return std::get<Function<N>>(functions_)(view, arguments...);
  }

 private:
  std::tuple<Function<1>, Function<2>, Function<4>> functions_;
};

struct FastOrder {
  template <std::size_t N>
  using Function = bool (*)(const WordView<N>& view, const Decision& decision, std::uint8_t* turns);
  using LineUp = ForEachWidth<Function>;

  /// The clusters that it leaves in order of arrival have at most this many users.
  std::size_t keeps_order_up_to;
  /// Writes larger ones to `turns` in order. Returns false if it cannot.
  LineUp line_up;
};

struct FastFit {
  template <std::size_t N>
  using Function = Color (*)(const WordView<N>& view, Vertex v, Word free, UserBits<N> waiting);
  using Choose = ForEachWidth<Function>;

  /// In clusters of at most this many users, it takes the lowest free color.
  std::size_t first_fit_up_to;
  /// One of `free`, which is not empty. `waiting` holds those who have not had their turn.
  Choose choose;
};

}  // namespace chromasim::detail
