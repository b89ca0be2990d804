#include "sim/python/played_point.hpp"

#include <cmath>

#include <fmt/format.h>

namespace chromasim {

PlayedPoint::PlayedPoint(const StudySource& source, std::size_t index, std::string preset)
    : scenario_(ScenarioSource::of(source)), index_(index), preset_(std::move(preset)) {
  if (const std::size_t points = scenario_.layout().points.size(); index >= points) {
    throw InputError(fmt::format("point: expected 0 to {}, found {}", points - 1, index));
  }
  point_ = std::make_shared<const Point>(scenario_.point(index, {}, preset_));
  if (point_->auto_warmup) {
    throw InputError(
        "warmup: an environment needs a number, since no pilot run can play the agent");
  }
  if (point_->conditions.always_on) {
    throw InputError(
        "under Wi-Fi, flows take the channel of their access point, so an agent has no choice");
  }
}

std::shared_ptr<const Point> PlayedPoint::point_of(const Draw& episode) const {
  return point_->has_drawn_graph
             ? std::make_shared<const Point>(scenario_.point(index_, episode, preset_))
             : point_;
}

Conditions PlayedPoint::conditions_of(const Draw& episode, bool records_warmup) const {
  Conditions conditions = point_of(episode)->conditions;
  conditions.seed = episode.seed.value_or(conditions.seed);
  if (records_warmup) {
    conditions.periods += std::exchange(conditions.warmup, 0);
  }
  return conditions;
}

std::map<std::string, double> PlayedPoint::named(const PeriodValues& sums) const {
  std::map<std::string, double> counts;
  for (const Series series : scenario_.layout().series) {
    if (!std::isnan(sums[series])) {
      counts.emplace(scenario_.layout().name_of(series), sums[series]);
    }
  }
  return counts;
}

std::optional<Series> PlayedPoint::reward_series(const std::string& wanted) const {
  const Features features = point_->conditions.features();
  if (wanted == "throughput") {
    if (!features.throughput) {
      throw InputError(
          "reward: throughput needs a scenario with `throughput`, whose users are no flows");
    }
    return Series::throughput;
  }
  if (wanted == "interference" && !features.sharing) {
    throw InputError("reward: interference needs a scenario with `sharing`");
  }
  if (!wanted.empty() && wanted != "interference" && wanted != "lost") {
    throw InputError(fmt::format("reward: expected lost, interference or throughput, found {}",
                                 in_quotes(wanted)));
  }
  return features.sharing && wanted != "lost" ? std::optional(Series::interference) : std::nullopt;
}

void add_period(const Simulation& simulation, PeriodValues& sums) {
  if (const PeriodValues* values = simulation.recorded()) {
    for (const SeriesInfo& about : all_series) {
      sums[about.series] += (*values)[about.series];
    }
  }
}

}  // namespace chromasim
