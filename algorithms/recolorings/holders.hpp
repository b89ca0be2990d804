#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "algorithms/core/graph_views.hpp"

namespace chromasim {

/// For each color, the users who keep one user from taking it.
class Holders {
 public:
  void gather(const Graph& graph, const Coloring& coloring, Vertex v) {
    if (coloring.rule() != nullptr) {
      users_.clear();
      ends_.assign(1, 0);
      for (Color color{1}; color <= coloring.colors(); ++color) {
        coloring.append_blockers(v, color, users_);
        ends_.push_back(static_cast<int>(users_.size()));
      }
      return;
    }
    coloring.count_neighbors(v, ends_);
    ends_[no_color] = 0;
    const int colored = std::reduce(ends_.begin(), ends_.end());
    std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), 0);
    if (std::cmp_less(users_.size(), colored)) {
      users_.resize(colored);
    }
    for (const Vertex neighbor : neighbors_of(v, graph)) {
      if (const Color color = coloring.of(neighbor); color != no_color) {
        users_[ends_[color]++] = neighbor;
      }
    }
  }

  [[nodiscard]] std::span<const Vertex> of(Color color) const {
    return {users_.data() + ends_[color - 1], users_.data() + ends_[color]};
  }

 private:
  std::vector<int> ends_;  // by color, into `users_`
  std::vector<Vertex> users_;
};

}  // namespace chromasim
