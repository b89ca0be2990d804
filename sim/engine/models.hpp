#pragma once

// What the engine asks of a graph model, a traffic model and a colorer.

#include <functional>
#include <memory>
#include <optional>

#include "algorithms/radio/radio.hpp"
#include "algorithms/registry.hpp"
#include "algorithms/rules/spectrum.hpp"
#include "analysis/results/layout.hpp"
#include "chromasim/network.hpp"
#include "sim/engine/event_queue.hpp"
#include "sim/input/channel_lists.hpp"

namespace chromasim {

struct SiteLabels;

class Simulation;

struct Position {
  double x = unknown;
  double y = unknown;
};

/// Draws the links of one run, in a graph without sites. Its draws may depend on who has arrived
/// and not departed, but not on who is colored or was turned away.
class Topology {
 public:
  virtual ~Topology() = default;
  /// Links a newcomer.
  virtual void connect(Network& network, Vertex v, Random& random) = 0;
  /// The slot is free again.
  virtual void forget(Vertex /*v*/) {}

  // Only for a model whose users have positions.
  [[nodiscard]] virtual Position position(Vertex /*v*/) const { return {}; }
  /// Moves a user along its way, and returns those who are now within its range.
  virtual std::span<const Vertex> travel(Vertex /*v*/, double /*distance*/, Random& /*random*/) {
    return {};
  }
};

/// The source of one run's events: its users, or its outages.
class Traffic {
 public:
  virtual ~Traffic() = default;
  /// Schedules the first events.
  virtual void start(Simulation& simulation) = 0;
  virtual void handle(Simulation& simulation, const Event& event) = 0;
};

/// Who interferes at one point of a study: sites, a topology, or neither if the traffic makes the
/// links.
struct GraphModel {
  std::shared_ptr<const SiteGraph> sites = nullptr;
  /// Where a user can move from each site, if that is not to every adjacent one.
  std::shared_ptr<const SiteGraph> borders = nullptr;
  /// The positions of the sites, if they have any.
  std::shared_ptr<const SiteSet> map = nullptr;
  /// A site file's other names for them.
  std::shared_ptr<const SiteLabels> labels = nullptr;
  /// The sites' shares of the load, if the model knows them.
  std::shared_ptr<const std::vector<double>> weights = nullptr;
  // What a file says of the spectrum at its sites, and how many users each site demands.
  std::shared_ptr<const std::vector<SiteSeparation>> separations = nullptr;
  std::shared_ptr<const ChannelLists> channels = nullptr;
  std::shared_ptr<const std::vector<std::size_t>> demands = nullptr;
  std::function<std::unique_ptr<Topology>()> make_topology = nullptr;
  /// If the users have positions, the longer side of their area.
  double extent = 0;
  // For `radio`: the area of a geometric graph or of a grid, whose centres are 1 apart; or powers.
  std::optional<Plane> plane = std::nullopt;
  std::shared_ptr<const MeasuredPowers> powers = nullptr;
};

/// When users come and go at one point of a study.
struct TrafficModel {
  std::function<std::unique_ptr<Traffic>()> make;
  Blocked blocked = Blocked::retry;
  /// Set if the traffic ends by itself: its length in periods, warm-up included.
  std::optional<std::size_t> length = std::nullopt;
  /// Whether `periods` may differ from that length.
  bool any_length = false;
  /// The default of `warmup`.
  std::size_t warmup = 0;
  bool continuous = false;
  bool steady = false;
  bool mobile = false;
  /// The highest color that outages of its own strike, or 0 if it has none.
  std::size_t highest_struck = 0;
  /// Set by an adversary: the competitive ratio that no online colorer can pass.
  double ratio_bound = unknown;
  /// Set if the traffic replaces the scenario's graph.
  std::optional<GraphModel> graph = std::nullopt;
};

/// A kind of user.
struct UserClass {
  std::string name;
  /// In proportion to the other classes'.
  double share = 1;
  std::size_t width = 1;
  /// Its position among the classes of the whole study.
  std::size_t column = 0;
};

/// All that decides a run, but for the colorer and the replication.
struct Conditions {
  [[nodiscard]] bool has_outages() const { return make_outages || traffic.highest_struck > 0; }

  std::uint64_t seed = 1;
  std::size_t colors = 1;
  std::size_t warmup = 0;
  std::size_t periods = 1;
  /// The paper's p: a user colored j periods late earns p^−j.
  std::optional<double> late_penalty;
  /// Whether `stayed` is recorded, since the other series do not imply it.
  bool counts_stayed = false;
  GraphModel graph;
  TrafficModel traffic;
  /// Null if the graph rule is the only one.
  std::shared_ptr<const Spectrum> spectrum;
  /// Null without `radio`. If it admits by SINR, there is a spectrum too.
  std::shared_ptr<const Radio> radio;
  std::function<std::unique_ptr<Traffic>()> make_outages;
  std::vector<UserClass> classes;
  /// How many classes the whole study has.
  std::size_t class_columns = 0;
};

/// A colorer of a study.
struct NamedColorer {
  std::string name;
  /// Its keys, with every default filled in.
  Settings settings;
  ColorerFactory make;
  /// Periods that a user waits before it is offered.
  double hold = 0;
  bool offline = false;
};

}  // namespace chromasim
