#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "algorithms/constraints/constraint.hpp"

namespace chromasim {

/// For each color, the neighbors who keep one user from taking it.
class Blockers {
 public:
  [[gnu::flatten]] void gather(const Coloring& coloring, Vertex v) {
    const auto for_each_pair = [&](const auto& visit) {
      coloring.constraint().for_each_blocker(coloring, v, [&](Vertex blocker, ColorRange range) {
        for (std::size_t color = range.first; color <= range.last; ++color) {
          visit(blocker, color);
        }
      });
    };
    // A counting sort: the counts become the starts of the lists, and then their ends.
    ends_.assign(coloring.colors() + 1, 0);
    for_each_pair([&](Vertex /*blocker*/, std::size_t color) { ++ends_[color]; });
    users_.resize(std::max<std::size_t>(users_.size(), std::reduce(ends_.begin(), ends_.end())));
    std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), 0U);
    for_each_pair([&](Vertex blocker, std::size_t color) { users_[ends_[color]++] = blocker; });
  }

  [[nodiscard]] std::span<const Vertex> of(Color color) const {
    return {users_.data() + ends_[color - 1], users_.data() + ends_[color]};
  }

 private:
  std::vector<std::uint32_t> ends_;  // by color, into `users_`
  std::vector<Vertex> users_;
};

}  // namespace chromasim
