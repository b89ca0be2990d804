#include "algorithms/builtin.hpp"
#include "algorithms/sharing/costs.hpp"

namespace chromasim {
namespace {

class LeastCostFit final : public Fit {
 public:
  /// A free color can cost more than one that is held, if the weights of adjacent colors count.
  Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) override {
    const Coloring& coloring = cluster.coloring();
    return coloring.has_sharing() ? coloring.costs()->cheapest(coloring, v) : free.first();
  }
};

}  // namespace

PartType<Fit> least_cost_fit() {
  return {
      .name = "least-cost",
      .help =
          "Under `sharing`, the color that adds the least interference; else the lowest free one.",
      .make = make_plain<LeastCostFit>};
}

}  // namespace chromasim
