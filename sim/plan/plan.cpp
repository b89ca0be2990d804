#include "chromasim/plan.hpp"

#include <cmath>

#include "sim/plan/channel_ranking.hpp"
#include "sim/plan/objectives.hpp"

namespace chromasim {
namespace {

/// The best plans within limits on the changes that rise geometrically, from none to all. Each
/// starts from the one before.
std::vector<PlanScore> find_tradeoff(const PlannedNetwork& network, PlanObjective& objective) {
  const std::size_t movable = network.movable_users();
  constexpr int steps = 12;
  std::vector<std::size_t> limits{0};
  for (int step = 0; step <= steps && movable > 0; ++step) {
    const auto limit =
        static_cast<std::size_t>(std::lround(std::pow(movable, static_cast<double>(step) / steps)));
    if (limit > limits.back()) {
      limits.push_back(limit);
    }
  }
  Emissions emissions = network.current();
  std::vector<PlanScore> points;
  for (const std::size_t limit : limits) {
    emissions = objective.search(emissions, {.max_changes = limit},
                                 1.0 / static_cast<double>(limits.size()));
    if (PlanScore score = network.judge(emissions).score;
        points.empty() || score.changes > points.back().changes) {
      score.broken_rules.clear();
      points.push_back(std::move(score));
    }
  }
  return points;
}

void check_plan_options(const PlanOptions& options) {
  if (const double seconds = options.seconds.value_or(1);
      std::isnan(seconds) || seconds <= 0 || seconds >= 1e9) {
    throw InputError(Place("--seconds"), "expected a number above 0 and below 1e9");
  }
  if (const double price = options.change_price.value_or(0);
      std::isnan(price) || price < 0 || price >= 1e100) {
    throw InputError(Place("--change-price"), "expected a number of at least 0 and below 1e100");
  }
  if (const double signal = options.min_signal.value_or(0);
      std::isnan(signal) || signal < -82 || signal > 0) {
    throw InputError(Place("--min-signal"), "expected a signal from -82 to 0 dBm, such as -65");
  }
}

NetworkPlan plan_whole_network(PlannedNetwork& network, const PlanOptions& options) {
  if (options.max_changes && !network.has_current()) {
    throw InputError(Place("--max-changes"), "it needs today's channels, from --current");
  }
  const bool only_judges = options.max_changes == 0;
  const bool finds_tradeoff = options.with_tradeoff && network.has_current();
  PlanSearch search(options, network.seed(), !only_judges && finds_tradeoff ? 2 : 1);
  const std::unique_ptr<PlanObjective> objective = make_objective(network, search);
  Emissions emissions = network.current();
  double price = 0;
  if (!only_judges) {
    const bool needs_price = network.has_current() && !options.change_price;
    price = needs_price ? objective->default_change_price() : options.change_price.value_or(0);
    emissions = objective->search(emissions, {price, options.max_changes}, 1);
  }
  NetworkPlan plan = network.describe(emissions);
  plan.change_price = price;
  if (!only_judges && (plan.score.violations > 0 ||
                       (plan.score.unserved > 0 && !network.problem().may_leave_unserved))) {
    const std::vector<std::string> obstacles = network.obstacles();
    plan.warnings.insert(plan.warnings.end(), obstacles.begin(), obstacles.end());
    if (options.max_changes == plan.score.changes) {
      plan.warnings.emplace_back(
          "all the changes of --max-changes are used, and more may give a legal plan");
    }
  }
  if (finds_tradeoff) {
    plan.tradeoff = find_tradeoff(network, *objective);
  }
  plan.was_interrupted = search.was_interrupted();
  return plan;
}

}  // namespace

NetworkPlan plan_network(const StudySource& source, const PlanOptions& options) {
  check_plan_options(options);
  const PlanSource networks = read_plan_source(source);
  if (networks.is_one_scan) {
    return rank_channels(networks, options);
  }
  PlannedNetwork network(networks.scenarios.front(), options);
  return plan_whole_network(network, options);
}

}  // namespace chromasim
