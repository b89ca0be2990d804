#include "algorithms/builtin.hpp"
#include "algorithms/core/fast_path.hpp"

namespace chromasim {
namespace {

class ArrivalOrder final : public Order {
 public:
  void start(const Cluster& /*cluster*/) override { turn_ = 0; }
  Vertex next(const Cluster& cluster) override { return cluster.users()[turn_++]; }

  [[nodiscard]] const detail::FastOrder* fast_path() const override {
    static constexpr detail::FastOrder fast{.keeps_order_up_to = SIZE_MAX,
                                            .line_up = detail::FastOrder::LineUp(nullptr)};
    return &fast;
  }

 private:
  std::size_t turn_ = 0;
};

}  // namespace

PartType<Order> arrival_order() {
  return {
      .name = "arrival", .help = "The earliest arrival first.", .make = make_plain<ArrivalOrder>};
}

}  // namespace chromasim
