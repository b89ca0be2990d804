#pragma once

// What the engine asks of a graph model, a traffic model, a throughput model and a colorer.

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
#include "sim/engine/demand.hpp"
#include "sim/engine/event_queue.hpp"

namespace chromasim {

// The engine only carries these from the graph model to those who read them.
struct AccessPointRow;
struct ChannelLists;
struct SenderRow;
struct SiteLabels;

// And this from the traffic model.
struct PoissonLaw;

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

/// A small number for whoever sends: a user, or a site on behalf of the users who take turns.
using SenderId = std::uint32_t;

/// What one run's users get while they are served, and for how much of the time senders may send.
class RateModel {
 public:
  struct Airtime {
    SenderId sender;
    double share;
  };

  virtual ~RateModel() = default;
  /// For each of these colored users: its rate if it had its sender to itself all the time, in
  /// Mbit/s.
  virtual void find_peaks(const Coloring& coloring, std::span<const Vertex> users,
                          std::span<double> peaks) const = 0;

  /// A sender has got its first user, or lost its last.
  virtual void switch_on(SenderId /*sender*/, Site /*site*/, Block /*block*/) {}
  virtual void switch_off(SenderId /*sender*/) {}
  /// Adds the users whose peak rate, and the senders whose airtime, may have changed since the last
  /// call. An airtime is 1 until then.
  virtual void update(const Coloring& /*coloring*/, std::vector<Vertex>& /*users*/,
                      std::vector<Airtime>& /*airtimes*/) {}
};

/// How users wait under `Blocked::wait`.
struct QueueRules {
  /// Whether any user gives up. Its `Demand` may say when, and else `draw_patience` does, if set.
  bool has_patience = false;
  std::function<double(Random&)> draw_patience = nullptr;
  /// The most who may wait at one site, or in a graph without sites.
  std::optional<std::size_t> limit = std::nullopt;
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
  /// What it is worth to serve a user who arrives at each site, if that is given.
  std::shared_ptr<const std::vector<double>> values = nullptr;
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
  /// For a topology that keeps a random stream of its own, it gets a seed.
  std::function<std::unique_ptr<Topology>(std::uint64_t seed)> make_topology = nullptr;
  /// Whether another replication can have other links.
  bool has_random_links = false;
  /// Whether that topology links every two users.
  bool is_complete = false;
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
  /// Whether the traffic gives each user a `Demand`, and leaves its departure to the engine.
  [[nodiscard]] bool has_demands() const { return has_sizes || has_lengths; }

  std::function<std::unique_ptr<Traffic>()> make;
  Blocked blocked = Blocked::retry;
  /// Whether its users are flows, or calls that last from their first color.
  bool has_sizes = false;
  bool has_lengths = false;
  QueueRules queue = {};
  /// If set, it replaces the usual `backlog_limit`.
  std::optional<std::size_t> max_backlog = std::nullopt;
  /// For telling overload from chance. The periods after which the load repeats, or 0 if it does
  /// not; and E[X²] ÷ 2 E[X]² of the lengths or sizes, which is 1 for exponential ones.
  double cycle = 0;
  double burstiness = 1;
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
  /// Set for Poisson calls.
  std::shared_ptr<const PoissonLaw> poisson_calls = nullptr;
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
  /// What it is worth to serve one of its users, if that is given.
  std::optional<double> value = std::nullopt;
};

/// All that decides a run, but for the colorer and the replication.
struct Conditions {
  [[nodiscard]] bool has_outages() const {
    return make_outages || traffic.highest_outage_color > 0;
  }

  /// Null unless that is the throughput model.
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
  [[nodiscard]] bool has_values() const {
    return graph.values ||
           std::ranges::any_of(classes, [](const UserClass& own) { return own.value.has_value(); });
  }
  /// Of a user who arrives at `site`. The class may be null.
  [[nodiscard]] double value_of(Site site, const UserClass* user_class) const {
    const double of_class = user_class != nullptr ? user_class->value.value_or(1) : 1;
    return of_class * (graph.values ? (*graph.values)[site] : 1);
  }
  [[nodiscard]] bool widths_adapt() const { return spectrum && !spectrum->chosen_widths.empty(); }

  /// Whether users of one site and width are alike to the rules, so that they wait in one line.
  [[nodiscard]] bool waits_by_site() const { return graph.sites && !(radio && radio->admits); }
  /// A run stops when it has more flows, or more calls that wait. The limit is lower where each of
  /// them must be tried again after each departure.
  [[nodiscard]] std::size_t backlog_limit() const {
    const bool tries_each = !sharing && (traffic.blocked != Blocked::wait || !waits_by_site()) &&
                            traffic.blocked != Blocked::leave;
    const std::size_t sites = graph.sites ? graph.sites->size() : 0;
    return traffic.max_backlog.value_or((200 + sites) * (tries_each ? 10 : 100));
  }

  /// But for `optimum`, which depends on the colorers.
  [[nodiscard]] Features features() const {
    const bool needs_sinr = radio && radio->threshold > 0;
    const bool waits = traffic.blocked == Blocked::wait;
    const bool has_levels_of_rates = make_rates && !traffic.has_sizes;
    return {.mobility = traffic.mobile,
            .radio = needs_sinr,
            .radio_and_mobility = needs_sinr && traffic.mobile,
            .outages = has_outages(),
            .late_penalty = late_penalty.has_value(),
            .first_colors = late_penalty || has_outages() || waits,
            .stayers = counts_stayed,
            .sharing = sharing != nullptr,
            .service = !traffic.has_sizes && (band || make_rates || traffic.always_on ||
                                              traffic.blocked == Blocked::come_back),
            .throughput = has_levels_of_rates,
            .lost_throughput = has_levels_of_rates && traffic.always_on && has_outages(),
            .cells = radio && radio->cells,
            .waits = late_penalty || waits,
            .patience = waits && traffic.queue.has_patience,
            .queue_limit = waits && traffic.queue.limit,
            .flows = traffic.has_sizes,
            .call_throughput = has_levels_of_rates && traffic.continuous && !traffic.always_on,
            .demands = traffic.has_demands(),
            .values = has_values(),
            .losses = has_values() || counts_losses};
  }

  std::uint64_t seed = 1;
  std::size_t colors = 1;
  std::size_t warmup = 0;
  std::size_t periods = 1;
  /// The paper's p: a user colored j periods late earns p^−j.
  std::optional<double> late_penalty;
  /// Whether `stayed` is recorded, since the other series do not imply it.
  bool counts_stayed = false;
  /// Whether blocked and dropped calls are added up, although all are worth the same.
  bool counts_losses = false;
  GraphModel graph;
  TrafficModel traffic;
  /// Null if the scenario has no rule beyond the graph.
  std::shared_ptr<const Spectrum> spectrum;
  /// Null without `radio`. If it admits by SINR, there is a spectrum too.
  std::shared_ptr<const Radio> radio;
  /// Null without `sharing`.
  std::shared_ptr<const Sharing> sharing;
  /// Null without `throughput`.
  std::function<std::unique_ptr<RateModel>(const Conditions&)> make_rates;
  /// Whether the users of a site who hold one color take turns on it.
  bool takes_turns = false;
  /// For flows under Wi-Fi: the same network with every access point always on. There the colorer
  /// chooses their channels.
  std::shared_ptr<const Conditions> always_on;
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
  /// Whether it is `MDP`, which must be solved for the point. `exact_loss` then gives the share of
  /// the offered value that it loses in the long run.
  bool is_best_policy = false;
  std::function<double()> exact_loss = nullptr;
  /// The series that it records, each with its place among those of the whole study.
  std::vector<std::pair<std::string, Series>> own_series = {};
};

}  // namespace chromasim
