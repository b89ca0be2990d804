#pragma once

#include <map>

#include "sim/python/agent_view.hpp"
#include "sim/python/played_point.hpp"
#include "sim/python/turn.hpp"

namespace chromasim {

/// What the agent of version 1 may do, and is paid for.
struct EpisodeRules {
  /// Unless it is set, the reward is minus the value of the users who are lost.
  std::optional<Series> rewarded = std::nullopt;
  /// If it is set, the agent may move users, at this price for each change.
  std::optional<double> move_price = std::nullopt;
  /// Whether the agent chooses at each hand-off, and not only where the user's color is taken.
  bool every_handoff = false;
};

/// One run, in which the caller colors the offered users one by one.
///
/// A learner values the state in which an episode is cut off. So the last observation is that of
/// the first user who is offered after the last period, unless the traffic has ended.
class Episode {
 public:
  /// Runs to the first offered user. The arrays must outlive it, and their shape says the version.
  Episode(Conditions conditions, std::size_t replication, const EpisodeRules& rules,
          const ObservationArrays& arrays);
  Episode(const Episode&) = delete;
  Episode& operator=(const Episode&) = delete;

  /// Gives the user that color if it may have it, and runs to the next. Returns the reward.
  double step(std::uint32_t action);
  /// Takes the steps of another episode with the same traffic, and so becomes a copy of it.
  void repeat(std::span<const std::uint32_t> actions);
  /// The color that a colorer would give the user without moving another, or 0. `make` is called
  /// for a new name.
  Color suggestion(const std::string& name, const ColorerFactory& make);

  [[nodiscard]] bool is_over() const { return is_over_; }
  [[nodiscard]] const std::vector<std::uint32_t>& actions() const { return actions_; }
  /// The site and the value of each user who was lost in the latest step.
  [[nodiscard]] const std::vector<std::pair<std::size_t, double>>& latest_losses() const {
    return latest_losses_;
  }
  /// Each series, summed over the recorded periods so far.
  [[nodiscard]] const PeriodValues& sums() const { return sums_; }

 private:
  class Listener;

  void lose(Vertex v);
  bool act(std::uint32_t action);
  void run_to_next_user();
  void update_view();
  void describe();
  [[nodiscard]] double so_far(Series series) const;
  double take_reward();
  void report();

  EpisodeRules rules_;
  ObservationArrays arrays_;
  /// The time at which the last recorded period ends.
  double end_;
  bool has_begun_ = false;  // whether the instant of the start, which is not recorded, is past
  bool is_over_ = false;
  Conditions conditions_;  // with more periods, in which to find that user
  /// Since the last observation: those who may have left, or have another color or site.
  std::vector<Vertex> touched_;
  /// The colorers who have been asked for a suggestion.
  std::map<std::string, std::unique_ptr<Colorer>> advisers_;
  /// The value of all users who have been lost, and those of them who are still present.
  double lost_value_ = 0;
  VertexSet lost_;
  std::vector<std::pair<std::size_t, double>> latest_losses_;
  NamedColorer listener_;
  Simulation simulation_;
  AgentView view_;
  std::size_t position_ = 0;  // among the offered users
  std::optional<Turn> turn_;  // empty once nobody is left to come
  std::vector<std::uint32_t> actions_;
  PeriodValues sums_;
  /// As of the latest reward and the latest report.
  double return_ = 0;
  PeriodValues reported_;
};

}  // namespace chromasim
