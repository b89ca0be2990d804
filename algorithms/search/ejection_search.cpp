#include "algorithms/search/ejection_search.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace chromasim {
namespace {

class EjectionSearch {
 public:
  EjectionSearch(const FrozenGraph& graph, std::size_t k, const FrozenColors& colors,
                 const EjectionGoal& goal)
      : graph_(&graph),
        k_(k),
        goal_(&goal),
        colors_(colors),
        weights_(num_vertices(graph), 1),
        weighed_at_(num_vertices(graph)),
        bans_(num_vertices(graph)) {
    for (std::uint32_t v = 0; v < num_vertices(graph); ++v) {
      if (graph[v].usable.empty()) {
        ++hopeless_;
      } else if (colors[v] == 0) {
        optional_.push_back(v);
      }
    }
  }

  [[nodiscard]] const FrozenColors& colors() const { return colors_; }
  [[nodiscard]] std::size_t uncolored() const { return waiting() + hopeless_; }
  [[nodiscard]] std::size_t waiting() const { return optional_.size() + required_.size(); }
  [[nodiscard]] bool serves_all_required() const { return required_.empty(); }

  /// Someone must be waiting.
  void move(Random& random) {
    if (++now_ % (2 * colors_.size()) == 0) {
      halve_weights();
    }
    std::vector<std::uint32_t>& pool = required_.empty() ? optional_ : required_;
    const std::size_t position = random.below(pool.size());
    const std::uint32_t v = pool[position];
    list_best_colors(v);
    if (best_.empty()) {
      return;
    }
    pool[position] = pool.back();
    pool.pop_back();
    add_wait_to_weight(v);
    const std::uint32_t color = best_[random.below(best_.size())];
    colors_[v] = color;
    const std::span ranges(ranges_);
    const auto neighbors = neighbors_of(v, *graph_).begin();
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      if (ranges[i].contains(color)) {
        eject(neighbors[static_cast<std::ptrdiff_t>(i)], random);
      }
    }
  }

 private:
  using Weight = std::int64_t;
  struct Ban {
    std::uint32_t color;
    std::size_t until;
  };

  /// `v` must be uncolored.
  void add_wait_to_weight(std::uint32_t v) {
    weights_[v] += static_cast<Weight>(now_ - std::exchange(weighed_at_[v], now_));
  }

  void halve_weights() {
    for (std::uint32_t v = 0; v < num_vertices(*graph_); ++v) {
      if (colors_[v] == 0) {
        add_wait_to_weight(v);
      }
      weights_[v] = (weights_[v] + 1) / 2;
    }
  }

  /// Sets `costs_` to the weight of those in the way of each color.
  void weigh_colors(std::uint32_t v) {
    const FrozenGraph& graph = *graph_;
    const std::size_t k = k_;
    const std::size_t width = graph[v].width;
    costs_.assign(k + 2, 0);
    ranges_.resize(out_degree(v, graph));
    ColorRange* range = ranges_.data();
    for (const FrozenEdge link : links_of(v, graph)) {
      const std::uint32_t neighbor = target(link, graph);
      const Block held{colors_[neighbor], graph[neighbor].width};
      const ColorRange blocked =
          held.lowest != 0 ? too_near(held, graph[link].separation, width, k) : ColorRange{1, 0};
      const Weight weight = weights_[neighbor];
      costs_[blocked.first] += weight;
      costs_[blocked.last + 1] -= weight;
      *range++ = blocked;
    }
    std::partial_sum(costs_.begin(), costs_.end(), costs_.begin());
  }

  void list_best_colors(std::uint32_t v) {
    constexpr Weight banned = std::numeric_limits<Weight>::max() / 4;
    weigh_colors(v);
    std::erase_if(bans_[v], [&](Ban ban) { return ban.until < now_; });
    for (const Ban ban : bans_[v]) {
      costs_[ban.color] = costs_[ban.color] > 0 ? banned : 0;
    }
    const std::size_t home = goal_->homes.empty() ? 0 : goal_->homes[v];
    best_.clear();
    Weight least = banned;
    (*graph_)[v].usable.for_each([&](Color color) {
      const Weight cost = 2 * costs_[color] + Weight{color != home};
      if (cost <= least) {
        if (std::exchange(least, cost) != cost) {
          best_.clear();
        }
        best_.push_back(static_cast<std::uint32_t>(color));
      }
    });
  }

  void eject(std::uint32_t v, Random& random) {
    const bool is_required = !goal_->required.empty() && goal_->required[v];
    (is_required ? required_ : optional_).push_back(v);
    weighed_at_[v] = now_;
    const std::size_t tenure = 6 * waiting() / 10 + random.below(10);
    bans_[v].push_back({std::exchange(colors_[v], 0), now_ + tenure});
  }

  const FrozenGraph* graph_;
  std::size_t k_;
  const EjectionGoal* goal_;
  FrozenColors colors_;
  std::vector<Weight> weights_;
  std::vector<std::size_t> weighed_at_;  // of the uncolored: the move up to which the weight counts
  std::vector<std::vector<Ban>> bans_;
  // The uncolored: those that need a color go first, and those without a usable one never.
  std::vector<std::uint32_t> required_;
  std::vector<std::uint32_t> optional_;
  std::size_t hopeless_ = 0;
  std::size_t now_ = 0;
  // Of the vertex that moves.
  std::vector<ColorRange> ranges_;  // by neighbor
  std::vector<Weight> costs_;       // by color
  std::vector<std::uint32_t> best_;
};

}  // namespace

void ejection_search(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                     const EjectionGoal& goal, Random& random) {
  const bool may_restart = std::ranges::count(goal.required, true) == 0;
  const std::size_t moves_a_start = 100 * colors.size();
  EjectionSearch search(graph, k, colors, goal);
  std::size_t fewest = search.uncolored();
  for (std::size_t made = 1; made <= goal.moves && fewest > goal.enough && search.waiting() > 0;
       ++made) {
    search.move(random);
    if (search.uncolored() < fewest && search.serves_all_required()) {
      fewest = search.uncolored();
      colors = search.colors();
    }
    if (may_restart && made % moves_a_start == 0) {
      search = EjectionSearch(graph, k, FrozenColors(num_vertices(graph), 0), goal);
    }
  }
}

}  // namespace chromasim
