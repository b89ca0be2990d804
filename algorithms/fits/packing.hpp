#pragma once

#include "algorithms/constraints/site_options.hpp"

namespace chromasim {

/// `Packing::cheapest` on a small graph: the color that the most neighbors have lost already.
template <std::size_t N>
Color cheapest_in_words(const detail::WordView<N>& view, Vertex v, detail::Word free) {
  return view.most_barred(free, view.neighbors(v));
}

/// What a color would cost the places around a user. A *place* is the user's site or an adjacent
/// one, empty or not; without sites it is a neighbor. Its *options* are the colors free there.
class Packing {
 public:
  /// The cost of one option. Less only breaks ties, in favor of sites that have few options left.
  static constexpr std::uint64_t one_option = std::uint64_t{1} << 32U;

  /// Prices each of `candidates` for `v`, who has no color: the options that it would remove.

  void price(const Coloring& coloring, Vertex v, const ColorSet& candidates);
  [[nodiscard]] std::uint64_t cost(Color color) const { return costs_[color]; }
  /// The cheapest of `free`, which is not empty, and then the lowest.
  Color cheapest(const Coloring& coloring, Vertex v, const ColorSet& free);

 private:
  SiteOptions site_options_{SiteOptions::Finds::free_only};
  ColorSet neighbor_options_;
  std::vector<std::uint64_t> costs_;  // by color
};

}  // namespace chromasim
