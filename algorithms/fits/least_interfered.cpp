#include <limits>

#include "algorithms/builtin.hpp"

namespace chromasim {
namespace {

class LeastInterferedFit final : public Fit {
 public:
  Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) override {
    Color best = free.first();
    double least = std::numeric_limits<double>::infinity();
    free.for_each([&](Color color) {
      if (const double own = cluster.coloring().interference(v, color); own < least) {
        least = own;
        best = color;
      }
    });
    return best;
  }
};

}  // namespace

PartType<Fit> least_interfered_fit() {
  return {.name = "least-interfered",
          .help = "The color on which the user's receiver hears the least from the others.",
          .make = make_plain<LeastInterferedFit>,
          .needs_radio = true};
}

}  // namespace chromasim
