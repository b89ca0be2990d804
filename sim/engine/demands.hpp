#pragma once

#include "sim/engine/backlog_watch.hpp"
#include "sim/engine/flow_meter.hpp"
#include "sim/engine/observer.hpp"
#include "sim/engine/waiting_lines.hpp"

namespace chromasim {

/// Sees to the users whose stay depends on how they are served: flows, and calls that wait. It says
/// when each one ends, and whose turn it is in the queue.
class Demands {
 public:
  /// The arguments must outlive it. `observer` may be null.
  Demands(Simulation& simulation, Tally& tally, Observer* observer);

  /// For the latest newcomer, who may have left again when this returns.
  void add(Vertex v, Demand demand);
  /// The user in that slot has departed, moved or lost its color.
  void touch(Vertex v);
  void decided(const Outcome& outcome);

  /// Has the next decision offer the user whose turn it is. Returns false if it is nobody's.
  bool offer_next();
  /// The time at which a user next ends or gives up, and its vertex, given the next other event.
  SoonestFirst::Entry next_end(const Event& other);
  /// That time has come.
  void end(Vertex v);

  /// Before the tally's. Periods count from the start, warm-up included.
  void end_period(std::size_t period);
  /// Whether the backlog has passed its limit, so that the run must stop.
  [[nodiscard]] bool is_overloaded() const { return is_overloaded_; }

 private:
  struct User {
    /// Of a call, until its first color.
    double length = unknown;
    double patience = HUGE_VAL;
  };

  void join_queue(Vertex v);
  void serve(Vertex v);
  void send_away(Vertex v);

  Simulation* simulation_;
  Tally* tally_;
  Observer* observer_;
  Random patience_random_;
  std::vector<User> users_;  // by vertex
  /// By vertex: when its call ends, or while it waits, when it gives up.
  SoonestFirst deadlines_;
  std::unique_ptr<FlowMeter> flows_;  // null for calls
  WaitingLines lines_;
  BacklogWatch backlog_;

  /// What has brought about the next decision.
  enum class Cause : std::uint8_t { other, arrival, round } cause_ = Cause::other;
  bool has_just_ended_ = false;
  bool is_overloaded_ = false;
};

}  // namespace chromasim
