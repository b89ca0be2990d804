#include <algorithm>
#include <cmath>
#include <unordered_map>

#include <fmt/format.h>

#include "sim/models/topology/graph_types.hpp"

namespace chromasim {
namespace {

/// Translates between a linker, which knows users by id, and the network's slots.
class LinkerTopology final : public Topology {
 public:
  explicit LinkerTopology(std::unique_ptr<Linker> linker) : linker_(std::move(linker)) {}

  void connect(Network& network, Vertex v, Random& /*random*/) override {
    const UserId id = network.graph().id(v);
    std::vector<UserId> chosen = linker_->arrive(id);
    std::ranges::sort(chosen);
    chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
    std::vector<Vertex> neighbors;
    for (const UserId other : chosen) {
      const auto found = slots_.find(other);
      if (found == slots_.end()) {
        throw std::runtime_error(fmt::format(
            "the graph model linked user {} to {}, who is not one of the others present", id,
            other));
      }
      neighbors.push_back(found->second);
    }
    network.link_newcomer(v, neighbors);
    slots_.emplace(id, v);
    ids_.resize(network.graph().slots());
    ids_[v] = id;
  }

  void forget(Vertex v) override {
    slots_.erase(ids_[v]);
    linker_->depart(ids_[v]);
  }

 private:
  std::unique_ptr<Linker> linker_;
  std::unordered_map<UserId, Vertex> slots_;
  std::vector<UserId> ids_;  // by vertex
};

GraphModel drawn_model(const DrawnSites& drawn) {
  if (!drawn.graph || drawn.graph->size() == 0) {
    throw SettingError("model", "it drew a graph without a node");
  }
  const auto is_value = [](double value) { return std::isfinite(value) && value >= 0; };
  if (!drawn.values.empty() && (drawn.values.size() != drawn.graph->size() ||
                                !std::ranges::all_of(drawn.values, is_value))) {
    throw SettingError("model", "its values must be a number of at least 0 for each site");
  }
  return {.sites = drawn.graph,
          .values = drawn.values.empty()
                        ? nullptr
                        : std::make_shared<const std::vector<double>>(drawn.values),
          .has_random_links = true};
}

}  // namespace

GraphType graph_type(const GraphPlugin& plugin) {
  const auto prepare = [plugin](const Settings& settings, InputFiles& /*files*/) {
    if (plugin.draw) {
      return drawn_model(plugin.draw(settings, std::stoull(settings.text("seed of draw"))));
    }
    const auto make = [make_linker = plugin.make_linker, settings](std::uint64_t seed) {
      std::unique_ptr<Linker> linker = make_linker(settings, seed);
      if (!linker) {
        throw std::runtime_error("the graph model made no linker");
      }
      return std::make_unique<LinkerTopology>(std::move(linker));
    };
    return GraphModel{.make_topology = make, .has_random_links = true};
  };
  return {.name = plugin.name,
          .help = plugin.help,
          .parameters = plugin.parameters,
          .prepare = prepare,
          .is_drawn = plugin.draw != nullptr};
}

}  // namespace chromasim
