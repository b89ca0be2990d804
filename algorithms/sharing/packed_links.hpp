#pragma once

#include "algorithms/sharing/cost_graph.hpp"

namespace chromasim {

/// The links of a problem in fixed point, laid out for a quick search. Searches on several threads
/// may share it.
///
/// Most links cost something only if both users hold the same color: those are *plain*. Over any
/// other, a user's color costs its neighbor something on a *window* of colors around it. The
/// window's shape depends only on the two widths and the separation, so few shapes serve all links.
class PackedLinks {
 public:
  /// How many colors one vector holds.
  static constexpr std::size_t lanes = 8;

  struct PlainLink {
    std::uint32_t other;
    std::int32_t cost;
  };

  struct WindowLink {
    std::uint32_t other;
    /// Where its shape starts in `same`, `near` and `broken`.
    std::uint32_t shape;
    /// Its place in `rules`, which is 0 if it has no separation.
    std::uint32_t rule;
    float weight;
    float adjacent_weight;
  };

  /// Two users who must keep a separation, with the shape of the window in each direction.
  struct Rule {
    std::array<std::uint32_t, 2> users;
    std::array<std::uint32_t, 2> shapes;
  };

  /// `own_problem` must outlive it. Links between pinned users are left out. `known` is the best
  /// assignment so far: a link that costs far more than all of that is cut down to `ceiling`, which
  /// leaves more digits for the others.
  PackedLinks(const CostProblem& own_problem, const FrozenColors& known);

  [[nodiscard]] std::span<const PlainLink> plain_links(std::uint32_t v) const {
    return {plain_.data() + plain_starts_[v], plain_.data() + plain_starts_[v + 1]};
  }
  [[nodiscard]] std::span<const WindowLink> window_links(std::uint32_t v) const {
    return {windows_.data() + window_starts_[v], windows_.data() + window_starts_[v + 1]};
  }

  /// Where `color` lies in the window around `centre`. Outside it, that is at least
  /// `window`.
  [[nodiscard]] std::size_t offset(std::size_t centre, std::size_t color) const {
    return color + reach - centre;
  }

  [[nodiscard]] bool is_broken(const Rule& rule, const FrozenColors& assigned) const {
    const std::uint32_t own = assigned[rule.users[0]];
    const std::uint32_t other = assigned[rule.users[1]];
    return offset(own, other) < window && broken[rule.shapes[0] + offset(own, other)] != 0 &&
           own != 0 && other != 0;
  }

  const CostProblem* problem;
  /// The cost that 1 stands for.
  double unit = 1;
  /// No user's links cost more together, and one unserved user costs this.
  std::int32_t most_cost = 0;
  /// No link costs more.
  float ceiling = 0;
  /// A change at this price is never worth its gain, but still far cheaper than a broken rule.
  double highest_price = 0;
  /// How far a window reaches to each side, and its length, which is a number of whole vectors.
  std::size_t reach = 0;
  std::size_t window = lanes;
  /// The first one stands for no rule.
  std::vector<Rule> rules{1};
  /// The factors of `Sharing::Overlap`, and all bits set where the separation is broken.
  std::vector<float> same;
  std::vector<float> near;
  std::vector<std::int32_t> broken;

 private:
  void choose_unit(double highest_cost);
  void add_shape(std::size_t width, std::size_t other_width, std::uint32_t separation);
  void number_rules();

  std::vector<std::size_t> plain_starts_{0};
  std::vector<PlainLink> plain_;
  std::vector<std::size_t> window_starts_{0};
  std::vector<WindowLink> windows_;
};

/// The least multiple of `PackedLinks::lanes` that is at least `length`.
inline std::size_t in_whole_vectors(std::size_t length) {
  return (length + PackedLinks::lanes - 1) / PackedLinks::lanes * PackedLinks::lanes;
}

}  // namespace chromasim
