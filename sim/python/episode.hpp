#pragma once

#include <map>

#include "sim/engine/simulation.hpp"
#include "sim/python/agent_view.hpp"

namespace chromasim {

/// One run, in which the caller colors the offered users one by one.
///
/// A learner values the state in which an episode is cut off. So the last observation is that of
/// the first user who is offered after the last period, unless the traffic has ended.
class Episode {
 public:
  /// Runs to the first offered user. The arrays must outlive it.
  Episode(Conditions conditions, std::size_t replication, const ObservationArrays& arrays);
  Episode(const Episode&) = delete;
  Episode& operator=(const Episode&) = delete;

  /// Gives the user that color if it is free, and runs to the next. Returns whether it was served.
  bool step(std::size_t color);
  /// The color that `colorer` would give the user without moving another, or 0.
  Color suggestion(const NamedColorer& colorer);

  [[nodiscard]] bool is_over() const { return is_over_; }
  /// Each series, summed over the recorded periods so far.
  [[nodiscard]] const PeriodValues& sums() const { return sums_; }

 private:
  class Listener;

  [[nodiscard]] Vertex user() { return simulation_.decision().offered[turn_]; }
  void run_to_next_user();

  /// The time at which the last recorded period ends.
  double end_;
  bool is_over_ = false;
  Conditions conditions_;  // with more periods, in which to find that user
  /// Since the last observation: those who may have left, or have another color or site.
  std::vector<Vertex> touched_;
  /// The colorers who have been asked for a suggestion.
  std::map<const NamedColorer*, std::unique_ptr<Colorer>> advisers_;
  NamedColorer listener_;
  Simulation simulation_;
  AgentView view_;
  std::size_t turn_ = 0;
  PeriodValues sums_;
};

/// Adds the counts of a period that has just ended, unless it is of the warm-up.
void add_period(const Simulation& simulation, PeriodValues& sums);

}  // namespace chromasim
