#include "algorithms/builtin.hpp"
#include "algorithms/core/dispatch.hpp"
#include "algorithms/core/fast_path.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/orders/priority.hpp"

namespace chromasim {
namespace {

CHROMASIM_WIDE void claim_by_degree(const Cluster& cluster, bool largest_first,
                                    std::vector<Priority>& claims) {
  claims.clear();
  for (const Vertex v : cluster.users()) {
    const std::size_t links = degree(v, cluster.graph());
    claims.emplace_back(cluster, v, largest_first ? links : cluster.graph().size() - links);
  }
}

/// The highest degree first, then the lowest id. Returns false if an id is too long for a key.
template <std::size_t N>
CHROMASIM_WIDE bool rank_by_degree(const detail::WordView<N>& view, const Decision& decision,
                                   std::uint8_t* turns) {
  constexpr unsigned id_bits = 55;
  std::array<detail::Word, N * detail::word_bits> keys;
  const std::size_t count = decision.offered.size();
  UserId any_id = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Vertex v = decision.offered[i];
    any_id |= decision.graph.id(v);
    keys[i] = (keys.size() - view.neighbors(v).size()) << id_bits | decision.graph.id(v);
  }
  for (std::size_t i = 0; i < count; ++i) {
    std::size_t earlier = 0;
    for (std::size_t j = 0; j < count; ++j) {
      earlier += static_cast<std::size_t>(keys[j] < keys[i]);
    }
    turns[earlier] = static_cast<std::uint8_t>(decision.offered[i]);
  }
  return any_id >> id_bits == 0;
}

class ByDegree final : public Order {
 public:
  explicit ByDegree(bool largest_first) : largest_first_(largest_first) {}

  void start(const Cluster& cluster) override {
    if (cluster.users().size() == 1) {
      queue_.assign(1, cluster.users().front());
      return;
    }
    claim_by_degree(cluster, largest_first_, claims_);
    line_up(claims_, queue_);
  }

  Vertex next(const Cluster& /*cluster*/) override {
    const Vertex v = queue_.back();
    queue_.pop_back();
    return v;
  }

  [[nodiscard]] const detail::FastOrder* fast_path() const override {
    static constexpr detail::FastOrder fast{
        .keeps_order_up_to = 1,
        .line_up = detail::FastOrder::LineUp(
            [](const auto& view, const Decision& decision, std::uint8_t* turns) {
              return rank_by_degree(view, decision, turns);
            })};
    return largest_first_ ? &fast : nullptr;
  }

 private:
  bool largest_first_;
  std::vector<Priority> claims_;
  std::vector<Vertex> queue_;
};

}  // namespace

PartType<Order> largest_first_order() {
  return {.name = "lf", .help = "k-LF: the highest degree first.", .make = [](const Settings&) {
            return std::make_unique<ByDegree>(true);
          }};
}

PartType<Order> smallest_first_order() {
  return {.name = "smallest-first",
          .help = "The lowest degree first, for when colors are far too few.",
          .make = [](const Settings&) { return std::make_unique<ByDegree>(false); }};
}

}  // namespace chromasim
