#pragma once

// What the engine asks of a graph model, a traffic model and a colorer.

#include <functional>
#include <memory>
#include <optional>

#include "algorithms/constraints/spectrum.hpp"
#include "algorithms/radio/radio.hpp"
#include "algorithms/registry.hpp"
#include "algorithms/sharing/sharing.hpp"
#include "algorithms/wifi/csma.hpp"
#include "analysis/results/layout.hpp"
#include "chromasim/network.hpp"
#include "sim/engine/event_queue.hpp"

namespace chromasim {

// The engine only carries these from the graph model to those who read them.
struct AccessPointRow;
struct ChannelLists;
struct SenderRow;
struct SiteLabels;

class Simulation;
struct Conditions;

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
  /// Whether the sites were given no links. Under Wi-Fi, those follow from their powers.
  bool lacks_links = false;
  /// Where a user can move from each site, if that is not to every adjacent one.
  std::shared_ptr<const SiteGraph> borders = nullptr;
  /// The positions of the sites, if they have any.
  std::shared_ptr<const SiteSet> map = nullptr;
  /// How high each site is, in the unit of the distances, if they differ.
  std::shared_ptr<const std::vector<double>> heights = nullptr;
  /// A site file's other names for them.
  std::shared_ptr<const SiteLabels> labels = nullptr;
  /// The sites' shares of the load, if the model knows them.
  std::shared_ptr<const std::vector<double>> weights = nullptr;
  // What a file says of the spectrum at its sites, and how many users each site demands.
  std::shared_ptr<const std::vector<SiteSeparation>> separations = nullptr;
  std::shared_ptr<const ChannelLists> channels = nullptr;
  std::shared_ptr<const std::vector<std::size_t>> demands = nullptr;
  std::shared_ptr<const std::vector<AccessPointRow>> access_points = nullptr;
  std::shared_ptr<const std::vector<SenderRow>> senders = nullptr;
  /// Under sharing: the pairs of sites to which a file gives weights or separations, and whether it
  /// rates adjacent channels too.
  std::shared_ptr<const std::vector<SiteLink>> links = nullptr;
  bool rates_adjacent_channels = false;
  /// For a GSM network with control carriers: the model that holds where users are its carriers,
  /// and not calls. That one has `control`, whose users the traffic must name.
  std::shared_ptr<const GraphModel> of_carriers = nullptr;
  std::shared_ptr<const ControlCarriers> control = nullptr;
  std::function<std::unique_ptr<Topology>()> make_topology = nullptr;
  /// Whether that topology can give other links in another replication.
  bool has_random_links = false;
  /// If the users have positions, the longer side of their area.
  double extent = 0;
  // For `radio`: the area of a geometric graph or of a grid, whose centres are 1 apart; or powers.
  std::optional<Plane> plane = std::nullopt;
  std::shared_ptr<const MeasuredPowers> powers = nullptr;
  /// Set for masts on a hexagonal lattice, whose `map` and `plane` are in metres.
  double mast_spacing = 0;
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
  /// Whether its users are there from the start, and stay.
  bool always_on = false;
  bool mobile = false;
  /// How users move among sites: at random after a stay, or by steps of so many metres.
  bool dwells = false;
  bool travels = false;
  double step_length = 0;
  /// Whether it reveals a graph in which users stay for good.
  bool revealed = false;
  /// Whether it draws anything: times, sites, an order or classes.
  bool is_random = true;
  /// The share of the load that the busiest site gets, if the sites' shares differ.
  std::optional<double> busiest_share = std::nullopt;
  /// For a log: the replication that it came from. Its runs take the streams from that one on.
  std::size_t first_replication = 0;
  /// The highest color that outages of its own strike, or 0 if it has none.
  std::size_t highest_outage_color = 0;
  /// Set by an adversary: the competitive ratio that no online colorer can pass.
  double ratio_bound = unknown;
  /// Set if the traffic replaces the scenario's graph.
  std::optional<GraphModel> graph = std::nullopt;
  /// If set, it looks at the finished point, and returns a warning if its results could mislead.
  /// It may throw `InputError`.
  std::function<std::optional<std::string>(const Conditions&)> review = nullptr;
};

/// In colors: the width that a user asks for, and the limits within which it may get another.
struct Widths {
  std::size_t asked = 1;
  std::size_t narrowest = 1;
  std::size_t widest = 1;
};

/// The access point at a site.
struct SiteSetup {
  /// Today's block, whose lowest color is 0 if there is none; and its primary channel's number.
  Block start = {};
  std::size_t primary_channel = 0;
  Widths widths = {};
  bool is_pinned = false;
  /// Someone else's, whose throughput and downtime do not count.
  bool is_neighbor = false;
};

/// A kind of user.
struct UserClass {
  std::string name;
  /// In proportion to the other classes'.
  double share = 1;
  std::size_t width = 1;
  /// The least that it falls back to.
  std::size_t narrowest = 1;
  /// Its position among the classes of the whole study.
  std::size_t column = 0;
};

/// All that decides a run, but for the colorer and the replication.
struct Conditions {
  [[nodiscard]] bool has_outages() const {
    return make_outages || traffic.highest_outage_color > 0;
  }

  /// Null without `throughput`.
  [[nodiscard]] const Csma* csma() const { return spectrum ? spectrum->csma.get() : nullptr; }
  /// Null if no file says anything of the sites' access points.
  [[nodiscard]] const SiteSetup* setup_at(Site site) const {
    return setups && site != no_site ? &(*setups)[site] : nullptr;
  }
  [[nodiscard]] bool is_neighbor(Site site) const {
    return setup_at(site) != nullptr && setup_at(site)->is_neighbor;
  }
  /// Of a user at `site`. The class may be null.
  [[nodiscard]] Widths widths_of(Site site, const UserClass* user_class) const {
    if (user_class != nullptr) {
      return {user_class->width, user_class->narrowest, user_class->width};
    }
    return setup_at(site) != nullptr ? setup_at(site)->widths : widths;
  }
  [[nodiscard]] bool widths_adapt() const { return spectrum && !spectrum->chosen_widths.empty(); }

  /// But for `optimum`, which depends on the colorers.
  [[nodiscard]] Features features() const {
    const bool needs_sinr = radio && radio->threshold > 0;
    return {.mobility = traffic.mobile,
            .radio = needs_sinr,
            .radio_and_mobility = needs_sinr && traffic.mobile,
            .outages = has_outages(),
            .late_penalty = late_penalty.has_value(),
            .first_colors = late_penalty || has_outages(),
            .stayers = counts_stayed,
            .sharing = sharing != nullptr,
            .service = band || csma() != nullptr || traffic.blocked == Blocked::come_back ||
                       traffic.always_on,
            .throughput = csma() != nullptr,
            .lost_throughput = csma() != nullptr && traffic.always_on && has_outages(),
            .cells = radio && radio->cells};
  }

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
  /// Null if the scenario has no rule beyond the graph.
  std::shared_ptr<const Spectrum> spectrum;
  /// Null without `radio`. If it admits by SINR, there is a spectrum too.
  std::shared_ptr<const Radio> radio;
  /// Null without `sharing`.
  std::shared_ptr<const Sharing> sharing;
  std::function<std::unique_ptr<Traffic>()> make_outages;
  std::vector<UserClass> classes;
  /// How many classes the whole study has.
  std::size_t class_columns = 0;
  /// Null without `band`. With one, there is a spectrum too.
  std::shared_ptr<const Band> band;
  double period_seconds = 1;
  /// Of a user who has no class, at a site without a setup.
  Widths widths;
  /// By site, or null.
  std::shared_ptr<const std::vector<SiteSetup>> setups;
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
