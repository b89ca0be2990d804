#pragma once

#include <map>

#include "sim/engine/simulation.hpp"
#include "sim/scenario/scenario.hpp"

namespace chromasim {

/// The point of a scenario that an environment plays. The scenario stays, since it holds the files
/// and the plug-ins.
class PlayedPoint {
 public:
  /// A `preset` that is given is added as the last colorer.
  PlayedPoint(const StudySource& source, std::size_t index, std::string preset = {});

  [[nodiscard]] const Scenario& scenario() const { return scenario_; }
  /// With the graph of the scenario's first replication.
  [[nodiscard]] const Point& point() const { return *point_; }
  /// With the graph of one episode.
  [[nodiscard]] std::shared_ptr<const Point> point_of(const Draw& episode) const;
  /// Those of one episode, which may record its warm-up too.
  [[nodiscard]] Conditions conditions_of(const Draw& episode, bool records_warmup) const;

  /// The sums of the series that the scenario records, by name.
  [[nodiscard]] std::map<std::string, double> named(const PeriodValues& sums) const;
  /// The series that a reward is made of: the one that is `wanted`, or by default the interference
  /// under sharing. It is nothing for the lost calls. Throws `InputError` if the point lacks it.
  [[nodiscard]] std::optional<Series> reward_series(const std::string& wanted) const;

 private:
  Scenario scenario_;
  std::size_t index_;
  std::string preset_;
  std::shared_ptr<const Point> point_;
};

/// Adds the counts of a period that has just ended, unless it is of the warm-up.
void add_period(const Simulation& simulation, PeriodValues& sums);

}  // namespace chromasim
