#include "algorithms/builtin.hpp"
#include "algorithms/core/fast_path.hpp"

namespace chromasim {
namespace {

class FirstFit final : public Fit {
 public:
  Color choose(const Cluster& /*cluster*/, Vertex /*v*/, const ColorSet& free) override {
    return free.first();
  }

  [[nodiscard]] const detail::FastFit* fast_path() const override {
    static constexpr detail::FastFit fast{
        .first_fit_up_to = SIZE_MAX,
        .choose = detail::FastFit::Choose([](const auto&, Vertex, detail::Word free, auto) {
          return Color{detail::lowest_bit(free)};
        })};
    return &fast;
  }
};

}  // namespace

PartType<Fit> first_fit() {
  return {.name = "first", .help = "The lowest free color.", .make = make_plain<FirstFit>};
}

}  // namespace chromasim
