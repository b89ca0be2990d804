#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/sharing/sharing.hpp"
#include "chromasim/coloring.hpp"

namespace chromasim::detail {

/// Sums over the holders of each color at each site. With them, the cost of a user takes a step for
/// each site, however many users there are. Costs are in the fixed point of `Costs`.
class SiteSums {
 public:
  using Units = std::int64_t;

  /// Whether they can stand for the pairs: only users of one color cost anything, no color is
  /// forbidden to a user by another, and under a radio each user has a row of ratios.
  static bool suit(const Coloring& coloring, const Sharing& sharing);

  /// `sharing` must outlive it. A cost of 1 is `per_unit` units.
  SiteSums(const Coloring& coloring, const Sharing& sharing, double per_unit);

  /// Counts `v` among the holders of `color`, or with a `sign` of −1 no longer.
  void count(const Coloring& coloring, Vertex v, Color color, int sign);
  /// The cost of `v` on `color` with all other holders. `is_counted` says whether it is one.
  [[nodiscard]] Units units(const Coloring& coloring, Vertex v, Color color, bool is_counted) const;

 private:
  [[nodiscard]] Units in_units(double cost) const {
    return static_cast<Units>(std::min(cost, highest_cost_) * per_unit_);
  }
  [[nodiscard]] std::size_t row_of(Color color) const { return (color - 1) * sites_; }

  const Sharing* sharing_;
  std::size_t sites_;
  double per_unit_;
  double highest_cost_;
  // By color, then by site: its holders, and under a radio what all holders hear of that site.
  std::vector<Units> holders_;
  std::vector<Units> heard_;
};

}  // namespace chromasim::detail
