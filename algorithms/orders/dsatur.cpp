#include <algorithm>
#include <bit>

#include "algorithms/builtin.hpp"
#include "algorithms/core/dispatch.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/orders/priority.hpp"

namespace chromasim {
namespace {

/// With the processor's own instruction, where it has one.
CHROMASIM_WIDE std::size_t count_colors(const ColorSet& colors) {
  std::size_t count = 0;
  for (const detail::Word word : colors.words()) {
    count += std::popcount(word);
  }
  return count;
}

/// Keeps a heap of claims. A user whose saturation changes files a new claim, and the old one is
/// dropped when it reaches the top.
class Dsatur final : public Order {
 public:
  void start(const Cluster& cluster) override {
    heap_.clear();
    scores_.resize(num_vertices(cluster.graph()));
    for (const Vertex v : cluster.users()) {
      scores_[v] = saturation(cluster, v) * degree_range + degree(v, cluster.graph());
      heap_.emplace_back(cluster, v, scores_[v]);
    }
    std::make_heap(heap_.begin(), heap_.end());
  }

  Vertex next(const Cluster& cluster) override {
    for (const Vertex v : cluster.affected()) {
      const std::uint64_t score = saturation(cluster, v) * degree_range + scores_[v] % degree_range;
      if (std::exchange(scores_[v], score) != score) {
        heap_.emplace_back(cluster, v, score);
        std::push_heap(heap_.begin(), heap_.end());
      }
    }
    while (true) {
      std::pop_heap(heap_.begin(), heap_.end());
      const Priority top = heap_.back();
      heap_.pop_back();
      if (cluster.waiting().contains(top.vertex) && top.score() == scores_[top.vertex]) {
        return top.vertex;
      }
    }
  }

 private:
  static constexpr std::uint64_t degree_range = std::uint64_t{1} << 32U;

  static std::uint64_t saturation(const Cluster& cluster, Vertex v) {
    return cluster.coloring().colors() - count_colors(cluster.free_colors(v));
  }

  std::vector<Priority> heap_;
  std::vector<std::uint64_t> scores_;  // by vertex: saturation, then degree
};

}  // namespace

PartType<Order> dsatur_order() {
  return {.name = "dsatur",
          .help = "k-Dsatur: the most colors among the neighbors first, then the highest degree.",
          .make = make_plain<Dsatur>};
}

}  // namespace chromasim
