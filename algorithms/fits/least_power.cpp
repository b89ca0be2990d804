#include "algorithms/builtin.hpp"
#include "algorithms/radio/interference.hpp"

namespace chromasim {
namespace {

class LeastPowerFit final : public Fit {
 public:
  Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) override {
    const detail::Interference& radio = *cluster.coloring().radio();
    Color best = free.first();
    free.for_each([&](Color color) {
      best = radio.power_share(v, color) < radio.power_share(v, best) ? color : best;
    });
    return best;
  }
};

}  // namespace

PartType<Fit> least_power_fit() {
  return {.name = "least-power",
          .help = "The lowest of the colors on which the user's site sends with the least power.",
          .make = make_plain<LeastPowerFit>,
          .needs_radio = true};
}

}  // namespace chromasim
