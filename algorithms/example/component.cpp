// An example plug-in: an order that calls a Boost.Graph algorithm on Chromasim's graph, a fit with
// a parameter, and a preset that uses both.

#include <algorithm>
#include <vector>

#include <boost/graph/connected_components.hpp>
#include <chromasim/boost_graph.hpp>
#include <chromasim/plugin.hpp>

using namespace chromasim;

namespace {

/// Users in a large connected component are the hardest to serve, so they go first.
class LargestComponentFirst final : public Order {
 public:
  void start(const Cluster& cluster) override {
    const Graph& graph = cluster.graph();
    std::vector<std::size_t> component(num_vertices(graph));
    std::vector<std::size_t> sizes(boost::connected_components(graph, component.data()));
    for (const Vertex v : graph.vertices()) {
      ++sizes[component[v]];
    }

    const auto rank = [&](Vertex v) { return std::pair(sizes[component[v]], graph.degree(v)); };
    turns_.assign(cluster.users().begin(), cluster.users().end());
    std::stable_sort(turns_.begin(), turns_.end(),
                     [&](Vertex a, Vertex b) { return rank(a) > rank(b); });
    turn_ = 0;
  }

  Vertex next(const Cluster& /*cluster*/) override { return turns_[turn_++]; }

 private:
  std::vector<Vertex> turns_;
  std::size_t turn_ = 0;
};

/// First-Fit that starts at a given color, and goes round.
class OffsetFit final : public Fit {
 public:
  explicit OffsetFit(const Settings& settings) : start_(settings.count("start")) {}

  Color choose(const Cluster& /*cluster*/, Vertex /*v*/, const ColorSet& free) override {
    return free.next(start_, free.first());
  }

 private:
  Color start_;
};

}  // namespace

CHROMASIM_PLUGIN(plugin) {
  plugin.orders.push_back({.name = "component",
                           .help = "The largest connected component first.",
                           .make = make_plain<LargestComponentFirst>});
  plugin.fits.push_back(
      {.name = "offset",
       .help = "The first free color from `start` on.",
       .parameters = {{.name = "start",
                       .type = Parameter::Type::integer,
                       .help = "The color that is tried first.",
                       .fallback = std::int64_t{1},
                       .min = 1,
                       .max = 1e5}},
       .make = [](const Settings& settings) { return std::make_unique<OffsetFit>(settings); }});
  plugin.presets.push_back({.name = "COMPONENT",
                            .help = "The example plug-in.",
                            .settings = {{"order", "component"}, {"fit", "offset"}}});
}
