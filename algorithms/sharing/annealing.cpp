#include "algorithms/sharing/annealing.hpp"

#include <cmath>

#include "algorithms/search/connected_groups.hpp"

namespace chromasim {
namespace {

/// The first and the last temperature, as multiples of a typical conflict's cost.
constexpr double hottest = 0.7;
constexpr double coldest = 0.07;

/// The penalties are adjusted this often. None falls below `least_penalty` times the temperature.
constexpr double penalty_steps = 1000;
constexpr double least_penalty = 4;
/// At each adjustment a broken rule's penalty grows by the first share. That of any other shrinks
/// by the second at first, and by less and less later.
constexpr double penalty_growth = 0.3;
constexpr double penalty_decay = 0.001;

std::int32_t price_in_units(const PackedLinks& links, double surcharge = 0) {
  const double price = std::min(links.problem->change_price / links.unit, links.highest_price);
  return static_cast<std::int32_t>(std::min(std::ceil(price + surcharge), 1.5 * links.most_cost));
}

void descend_in(CostTable& table, const PackedLinks& links) {
  table.set_penalties(table.highest_penalty());
  table.set_price(price_in_units(links));
  for (std::uint64_t unused = 0; table.sweep(0, unused) > 0;) {
  }
}

/// The mean of some costs, each of which weighs as much as it costs.
class WeightedMean {
 public:
  void add(double cost) {
    sum_ += cost;
    squares_ += cost * cost;
  }
  [[nodiscard]] std::optional<double> value() const {
    return squares_ > 0 ? std::optional(squares_ / sum_) : std::nullopt;
  }

 private:
  double sum_ = 0;
  double squares_ = 0;
};

class Annealer {
 public:
  Annealer(const PackedLinks& links, const FrozenColors& start)
      : links_(&links),
        problem_(links.problem),
        table_(links, start),
        best_(table_.assigned()),
        best_score_(table_.score()) {}

  FrozenColors run(const AnnealingSchedule& schedule) {
    // Where users may go unserved, a broken rule must cost a little more than that.
    const bool has_fixed_penalties = problem_->may_leave_unserved;
    table_.set_penalties(has_fixed_penalties ? within_limit(1.1 * links_->most_cost) : 0);
    std::uint64_t random_state = schedule.seed;
    double next_adjustment = 0;
    for (std::size_t sweeps = 0; !is_perfect(); ++sweeps) {
      const double share = schedule.progress(sweeps);
      if (share >= 1) {
        break;
      }
      const double temperature = temperature_at(share, schedule);
      if (share >= next_adjustment && !has_fixed_penalties) {
        next_adjustment = share + 1 / penalty_steps;
        adjust_penalties(temperature, share);
      }
      const double surcharge =
          problem_->max_changes ? steer_surcharge() : schedule.surcharge * (1 - share);
      table_.set_price(price_in_units(*links_, surcharge * temperature));
      table_.sweep(static_cast<float>(temperature), random_state);
      table_.swap_sweep(static_cast<float>(temperature), random_state);
      keep_if_best();
    }
    descend_in(table_, *links_);
    keep_if_best();
    table_.restore(best_);
    descend_in(table_, *links_);
    return table_.assigned();
  }

 private:
  [[nodiscard]] bool is_perfect() const { return !problem_->is_better({}, best_score_); }

  /// It falls geometrically. Its limit keeps the noise from outweighing an unusable color's cost.
  [[nodiscard]] double temperature_at(double share, const AnnealingSchedule& schedule) const {
    const double last = coldest * schedule.typical_conflict / links_->unit;
    return std::min(last * std::pow(hottest / coldest, 1 - share), 0.5 * links_->most_cost);
  }

  [[nodiscard]] std::int32_t within_limit(double penalty) const {
    return static_cast<std::int32_t>(std::min<double>(penalty, table_.highest_penalty()));
  }

  void keep_if_best() {
    const Score score = table_.score();
    if (problem_->is_better(score, best_score_)) {
      best_score_ = score;
      best_ = table_.assigned();
    }
  }

  void adjust_penalties(double temperature, double share) {
    for (std::size_t rule = 1; rule < links_->rules.size(); ++rule) {
      const bool is_broken = links_->is_broken(links_->rules[rule], table_.assigned());
      const double factor = is_broken ? 1 + penalty_growth : 1 - penalty_decay * (1 - share);
      const double penalty = std::max(table_.penalty(rule) * factor, least_penalty * temperature);
      table_.set_penalty(rule, within_limit(std::ceil(penalty)));
    }
  }

  /// The surcharge under `max_changes`, which should be reached about half of the time.
  double steer_surcharge() {
    const double factor = table_.changes() >= problem_->max_changes ? 1.03 : 1 / 1.03;
    return steered_surcharge_ = std::clamp(steered_surcharge_ * factor, 0.1, 1e6);
  }

  const PackedLinks* links_;
  const CostProblem* problem_;
  CostTable table_;
  FrozenColors best_;
  Score best_score_;
  double steered_surcharge_ = 10;
};

/// Gives the `users` their current colors, unless that makes the assignment worse.
bool try_to_undo(const CostProblem& problem, std::span<const std::uint32_t> users,
                 FrozenColors& assigned) {
  Score with_changes;
  Score without;
  const auto add = [](Score& sum, const Score& own) {
    sum = {sum.violations + own.violations, sum.unserved + own.unserved, sum.changes + own.changes,
           sum.interference + own.interference};
  };
  FrozenColors planned;
  for (const std::uint32_t v : users) {
    add(with_changes, problem.score_of(v, assigned));
    planned.push_back(std::exchange(assigned[v], problem.graph[v].current));
    add(without, problem.score_of(v, assigned));
  }
  const bool changes_gain = problem.is_better(with_changes, without);
  for (std::size_t i = 0; i < users.size() && changes_gain; ++i) {
    assigned[users[i]] = planned[i];
  }
  return !changes_gain;
}

}  // namespace

FrozenColors descend(const PackedLinks& links, const FrozenColors& start) {
  CostTable table(links, start);
  descend_in(table, links);
  return table.assigned();
}

double typical_conflict(const PackedLinks& links, const FrozenColors& assigned) {
  const CostProblem& problem = *links.problem;
  WeightedMean mean;
  for (std::uint32_t v = 0; v < problem.size(); ++v) {
    problem.for_each_conflict(v, assigned, [&](double cost) { mean.add(cost); });
  }
  if (const auto of_conflicts = mean.value()) {
    return *of_conflicts;
  }
  return problem.light_weight().value_or(links.unit * links.most_cost);
}

FrozenColors anneal(const PackedLinks& links, const FrozenColors& start,
                    const AnnealingSchedule& schedule) {
  FrozenColors found = Annealer(links, start).run(schedule);
  return links.problem->is_better(links.problem->score(found), links.problem->score(start)) ? found
                                                                                            : start;
}

void undo_idle_changes(const CostProblem& problem, FrozenColors& assigned) {
  const auto is_changed = [&](std::uint32_t v) {
    return problem.graph[v].current != 0 && assigned[v] != problem.graph[v].current;
  };
  for (bool has_undone = true; std::exchange(has_undone, false);) {
    for (std::uint32_t v = 0; v < problem.size(); ++v) {
      has_undone |= is_changed(v) && try_to_undo(problem, std::span(&v, 1), assigned);
    }
    for (const std::vector<std::uint32_t>& group : connected_groups(problem.graph, is_changed)) {
      has_undone |= group.size() > 1 && try_to_undo(problem, group, assigned);
    }
  }
}

}  // namespace chromasim
