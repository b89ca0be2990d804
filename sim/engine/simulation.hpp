#pragma once

#include <stop_token>

#include "sim/engine/event_log.hpp"
#include "sim/engine/tally.hpp"

namespace chromasim {

/// Receives a run's periods as they end.
class Recorder {
 public:
  virtual ~Recorder() = default;
  virtual void warmed_up() {}
  virtual void record(const PeriodValues& values) = 0;
};

/// One run: it takes events off the queue, hands them to the traffic, and counts what happens.
class Simulation {
 public:
  /// The arguments must outlive it. `log` may be null.
  Simulation(const Conditions& conditions, std::size_t replication, const NamedColorer& colorer,
             EventLog* log = nullptr);

  /// Returns false if it was stopped before the last period ended.
  bool run(Recorder& recorder, const std::stop_token& stop = {});

  [[nodiscard]] const Network& network() const { return network_; }
  /// For checks after the run.
  Network& network() { return network_; }
  Colorer& colorer() { return *colorer_; }
  [[nodiscard]] const Tally& tally() const { return tally_; }
  /// Null if the graph has none.
  Topology* topology() { return topology_.get(); }

  // The rest is for the traffic. A user who was turned away may be named in any of it, to no
  // effect.

  [[nodiscard]] double now() const { return queue_.now(); }
  void schedule(const Event& event) { queue_.schedule(event); }
  /// The traffic's stream, which no colorer shares.
  Random& random() { return random_; }

  /// Adds the next user, at a random site if there are sites.
  Vertex arrive();
  Vertex arrive(Site site) { return arrive(++last_id_, site); }
  Vertex arrive(UserId id, Site site);
  /// Returns whether the user was still in the graph.
  bool depart(Vertex v);

  /// Counts a hand-off, and takes the user to `site` if the graph has sites.
  void hand_off(Vertex v, Site site);
  /// If the two hold the same color, `v` has moved and must find another.
  void link(Vertex v, Vertex other);
  void unlink(Vertex v, Vertex other);

  /// Calls the run's colorer. The offline reference is called at the period's end instead.
  void decide();
  void decide(Colorer& colorer, std::size_t withheld = 0);

 private:
  void end_period(Recorder& recorder);
  void end_hold();
  void record_period(Recorder& recorder);
  [[nodiscard]] std::size_t count_withheld() const;
  [[nodiscard]] bool in_graph(Vertex v) const { return network_.graph().contains(v); }

  const Conditions* conditions_;
  const NamedColorer* named_;
  std::unique_ptr<Colorer> colorer_;
  EventLog* log_;
  EventQueue queue_;
  Random random_;
  Network network_;
  std::unique_ptr<Topology> topology_;
  Tally tally_;
  /// By vertex, if the colorer holds users back: when each may be offered.
  std::vector<double> held_until_;
  /// The user whose hand-off has been counted since the last decision.
  Vertex handed_off_ = no_vertex;
  UserId last_id_ = 0;
  /// The number of the current period, warm-up included. Period 0 is the instant of the start.
  std::size_t period_ = 0;
};

}  // namespace chromasim
