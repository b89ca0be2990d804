#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "algorithms/core/graph_views.hpp"
#include "algorithms/radio/interference.hpp"
#include "algorithms/rules/spectrum.hpp"

namespace chromasim {

/// For each color, the users who keep one user from taking it.
class Holders {
 public:
  void gather(const Graph& graph, const Coloring& coloring, Vertex v) {
    if (coloring.rule() != nullptr) {
      gather_under_rules(coloring, v);
      return;
    }
    coloring.count_neighbors(v, ends_);
    ends_[no_color] = 0;
    make_room();
    for (const Vertex neighbor : neighbors_of(v, graph)) {
      if (const Color color = coloring.of(neighbor); color != no_color) {
        users_[ends_[color]++] = neighbor;
      }
    }
  }

  /// Under spectrum rules: whether the user could take `color` if those in the way were gone.
  [[nodiscard]] bool is_usable(Color color) const { return usable_.contains(color); }

  [[nodiscard]] std::span<const Vertex> of(Color color) const {
    return {users_.data() + ends_[color - 1], users_.data() + ends_[color]};
  }

  /// Under any rule: users whose leaving would make `color` free for `v`. The next call invalidates
  /// them.
  std::span<const Vertex> in_way_of(const Coloring& coloring, Vertex v, Color color) {
    if (coloring.rule()->is_pairwise()) {
      return of(color);
    }
    with_interferers_.assign(of(color).begin(), of(color).end());
    coloring.radio()->complete_blockers(v, color, with_interferers_, 0);
    return with_interferers_;
  }

 private:
  /// Turns the counts in `ends_` into the places where each color's users start.
  void make_room() {
    const int all = std::reduce(ends_.begin(), ends_.end());
    std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), 0);
    if (std::cmp_less(users_.size(), all)) {
      users_.resize(all);
    }
  }

  void gather_under_rules(const Coloring& coloring, Vertex v) {
    const auto for_each_pair = [&](const auto& visit) {
      for_each_blocker(coloring, v, [&](Vertex blocker, ColorRange range) {
        for (std::size_t color = range.first; color <= range.last; ++color) {
          visit(blocker, color);
        }
      });
    };
    ends_.assign(coloring.colors() + 1, 0);
    for_each_pair([&](Vertex /*blocker*/, std::size_t color) { ++ends_[color]; });
    make_room();
    for_each_pair([&](Vertex blocker, std::size_t color) { users_[ends_[color]++] = blocker; });
    coloring.rule()->usable_colors(coloring, v, usable_);
  }

  std::vector<int> ends_;  // by color, into `users_`
  std::vector<Vertex> users_;
  ColorSet usable_;
  std::vector<Vertex> with_interferers_;
};

}  // namespace chromasim
