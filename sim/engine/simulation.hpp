#pragma once

#include <memory>
#include <optional>
#include <stop_token>

#include "sim/engine/observer.hpp"
#include "sim/engine/tally.hpp"

namespace chromasim {

class Demands;
class Receivers;

/// The radio of one run, or null if the point has none.
std::shared_ptr<const detail::Interference> make_radio(const Conditions& conditions,
                                                       std::uint64_t seed);

/// One run: it takes events off the queue, hands them to the traffic, and counts what happens.
class Simulation {
 public:
  enum class Step : std::uint8_t { start, decision, period_end, run_end };
  /// Each random process has a stream of its own, so that a new one changes no other's draws.
  enum class Stream : std::uint8_t {
    traffic,
    colorer,
    classes,
    outages,
    radio,
    patience,
    links,
    moves,
    graph
  };

  /// The arguments must outlive it. `observer` may be null.
  Simulation(const Conditions& conditions, std::size_t replication, const NamedColorer& colorer,
             Observer* observer = nullptr);
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  ~Simulation();

  /// Checks and counts the open decision, if any, and runs to the next decision or period's end.
  Step advance();
  /// After `Step::decision`: the caller assigns the colors, usually by `colorer().decide`.
  Decision& decision() { return decision_.value(); }  // NOLINT(bugprone-unchecked-optional-access)
  /// After `Step::period_end`: opens a decision that no event has asked for, as the first thing in
  /// the next period.
  Decision& decide_between_periods();
  /// Lets the colorer decide until a period ends. Returns false if the run is over, or stopped.
  bool next_period(const std::stop_token& stop = {});

  /// Whether the backlog has passed its limit. Nothing happens after that, and no count is known.
  [[nodiscard]] bool is_overloaded() const;
  [[nodiscard]] bool is_over() const { return step_ == Step::run_end; }
  /// After a period's end: its counts, or null in the warm-up and at the instant of the start.
  [[nodiscard]] const PeriodValues* recorded() const {
    return period_ > conditions_->warmup ? &tally_.period() : nullptr;
  }
  [[nodiscard]] double now() const { return queue_.now(); }
  [[nodiscard]] const Conditions& conditions() const { return *conditions_; }
  [[nodiscard]] const Tally& tally() const { return tally_; }
  [[nodiscard]] Position position(Vertex v) const {
    return topology_ ? topology_->position(v) : Position{};
  }
  Network& network() { return network_; }
  Colorer& colorer() { return *colorer_; }

  // The rest is for the traffic. Naming a user who was turned away has no effect on the network.
  void schedule(const Event& event) { queue_.schedule(event); }
  /// The traffic's stream, which no colorer shares.
  Random& random() { return random_; }
  [[nodiscard]] std::uint64_t seed_of(Stream stream) const {
    return split_seed(seed_, static_cast<std::uint64_t>(stream));
  }
  /// Adds the next user, at a random site if there are sites.
  Vertex arrive();
  Vertex arrive(Site site) { return arrive(++last_id_, site); }
  /// Among cells, the user is placed in the cell of `site`, and may attach to another.
  Vertex arrive(UserId id, Site site);
  /// It stays at `site`. Only cells have use for its place. Without a class, it draws one.
  Vertex arrive_at(UserId id, Site site, std::optional<Point2> at, const UserClass* user_class);
  /// Right after each arrival, if the traffic has demands. The user may then depart at any time.
  void set_demand(Vertex v, const Demand& demand);
  void depart(Vertex v);
  /// Counts a hand-off, and takes the user to `site` if the graph has sites.
  void hand_off(Vertex v, Site site);
  /// Moves a user along its way in the plane, and returns those who are now within its range.
  std::span<const Vertex> travel(Vertex v, double distance);
  /// False for a user who is indoors, or was turned away.
  [[nodiscard]] bool can_travel_among_cells(Vertex v) const;
  /// Moves a user along its way, and hands it off if another site has become strong enough.
  void travel_among_cells(Vertex v, double distance);
  /// The same with the place given, and the site of a hand-off or else `no_site`.
  void travel_to(Vertex v, Point2 at, Site site);
  /// If the colors of the two conflict, `v` has moved and must find another.
  void link(Vertex v, Vertex other);
  void unlink(Vertex v, Vertex other);
  /// Bars `color` at `site`, or everywhere for `no_site`. Returns whether it evicted anyone.
  bool begin_outage(Color color, Site site);
  void end_outage(Color color, Site site);
  /// A decision follows this event. The offline reference decides at the period's end instead.
  void request_decision() { decision_due_ = !named_->offline; }
  /// Has another colorer than the run's color the first users, at once.
  void color_first_users(Colorer& initial);

 private:
  /// Where users' stays depend on the colorer, so would any draw that depends on who is present.
  /// Those draws then leave the traffic's stream to the arrivals.
  struct SideStreams {
    Random links;
    Random moves;
  };

  Step run_events();
  Decision& open_decision();
  bool serve_demands();
  void touch(Vertex v);
  const UserClass& draw_class();
  Vertex arrive_with_width(UserId id, Site site, const UserClass* user_class);
  Vertex add_user(UserId id, Site site, const UserClass* user_class);
  void change_site(Vertex v, Site site, const Reception* reception);
  void take_step(Vertex v, const Reception& reception);
  void count_hand_off(Vertex v);
  void count_release(Vertex v);
  void count_decision(const Outcome& outcome);
  void end_period();
  void start_period();
  [[nodiscard]] std::size_t count_held() const;
  [[nodiscard]] bool in_graph(Vertex v) const { return network_.graph().contains(v); }
  [[nodiscard]] UserId id(Vertex v) const { return network_.graph().id(v); }

  const Conditions* conditions_;
  const NamedColorer* named_;
  /// By site, for flows under Wi-Fi.
  std::vector<Block> access_points_;
  std::unique_ptr<Colorer> colorer_;
  Observer* observer_;
  /// Points share their streams, so that a sweep's curves are as smooth as they can be.
  std::uint64_t seed_;
  EventQueue queue_;
  Random random_;
  Network network_;
  std::unique_ptr<Topology> topology_;
  std::unique_ptr<Receivers> receivers_;  // null unless the radio has cells
  std::unique_ptr<Traffic> traffic_;
  std::unique_ptr<Traffic> outages_;
  std::unique_ptr<Random> class_random_;  // null without classes
  Tally tally_;
  // Null unless the traffic has demands.
  std::unique_ptr<Demands> demands_;
  std::unique_ptr<SideStreams> side_streams_;
  /// Otherwise the levels, if there are any, are taken at each period's end.
  bool averages_levels_;
  Step step_ = Step::start;
  bool decision_due_ = false;
  std::optional<Decision> decision_;
  /// By vertex, if the colorer holds users back: when each may be offered.
  std::vector<double> held_until_;
  /// The user whose hand-off has been counted since the last decision.
  Vertex handed_off_ = no_vertex;
  UserId last_id_ = 0;
  /// The number of the current period, warm-up included. Period 0 is the instant of the start.
  std::size_t period_ = 0;
};

}  // namespace chromasim
