#include "sim/plan/objectives.hpp"

#include <numeric>

#include "algorithms/sharing/annealing.hpp"
#include "algorithms/wifi/throughput_search.hpp"

namespace chromasim {
namespace {

/// The runs of a search differ in how firmly they hold on to today's channels.
double surcharge_of(std::size_t run) {
  constexpr std::array surcharges{0.0, 2.0, 0.5, 4.0, 1.0, 3.0, 0.25, 1.5};
  return surcharges.at(run % surcharges.size());
}

/// The first of the best, whatever the order in which the runs have ended.
std::size_t position_of_best(const auto& problem, const auto& scores) {
  const auto is_better = [&](const auto& a, const auto& b) { return problem.is_better(a, b); };
  return std::ranges::min_element(scores, is_better) - scores.begin();
}

class LeastInterference final : public PlanObjective {
 public:
  LeastInterference(PlannedNetwork& network, PlanSearch& search)
      : network_(&network), problem_(&network.problem()), search_(&search) {}

  /// A twentieth of a user's interference in a quick plan from scratch: the median of those who
  /// have any. So it does not depend on today's channels, and stays when a plan has been adopted.
  [[nodiscard]] double default_change_price() const override {
    const FrozenColors pins = network_->pins();
    const FrozenColors quick = descend(PackedLinks(*problem_, pins), pins);
    std::vector<double> costs;
    for (std::uint32_t v = 0; v < problem_->size(); ++v) {
      double own = 0;
      problem_->for_each_conflict(v, quick, [&](double cost) { own += cost; });
      if (own > 0) {
        costs.push_back(own);
      }
    }
    std::ranges::sort(costs);
    return (costs.empty() ? problem_->light_weight().value_or(0) : costs[(costs.size() - 1) / 2]) /
           20;
  }

  Emissions search(const Emissions& start, const Limits& limits, double part) override {
    // Each round takes its temperatures and its unit of cost from the best plan of those before, so
    // the short ones are there to find the right temperatures.
    constexpr std::array round_shares{0.01, 0.04, 0.95};
    CostProblem& problem = *problem_;
    problem.change_price = limits.change_price;
    problem.max_changes = limits.max_changes;
    const FrozenColors given = colors_of(start);
    const FrozenColors descended = descend(PackedLinks(problem, given), given);
    FrozenColors best = descended;
    undo_idle_changes(problem, best);
    for (const double share : round_shares) {
      if (search_->was_interrupted()) {
        break;
      }
      const PackedLinks links(problem, best);
      FrozenColors found = run_round(links, descended, typical_conflict(links, best), share * part);
      if (problem.is_better(problem.score(found), problem.score(best))) {
        best = std::move(found);
      }
    }
    Emissions emissions = start;
    for (std::size_t v = 0; v < best.size(); ++v) {
      emissions[v].block.lowest = best[v];
    }
    return emissions;
  }

 private:
  /// By default it draws about as many colors as one core does in 10 to 30 s, or fewer for a small
  /// network. That count does not depend on the threads.
  FrozenColors run_round(const PackedLinks& links, const FrozenColors& start, double conflict,
                         double part) {
    const CostProblem& problem = *problem_;
    const double users = problem.size();
    const double degree = static_cast<double>(num_edges(problem.graph)) / users;
    const double work_of_draw = std::max(1.0, (degree + static_cast<double>(problem.colors)) / 200);
    const double all_sweeps = std::min(1e8 / work_of_draw / users, 1000 * users + 10'000);
    const std::size_t runs =
        search_->runs(static_cast<std::size_t>(std::clamp(all_sweeps / 5000, 2.0, 8.0)),
                      network_->has_current() ? 2 : 1);
    const double sweeps = std::max(all_sweeps * part / static_cast<double>(runs), 5.0);
    std::vector<FrozenColors> found(runs, start);
    std::vector<Score> scores(runs, problem.score(start));
    search_->run_all(runs, part, [&](std::size_t run, std::uint64_t seed, const auto& progress) {
      const auto by_sweeps = [&](std::size_t done) {
        return progress(static_cast<double>(done) / sweeps);
      };
      found[run] = anneal(links, start,
                          {.progress = by_sweeps,
                           .typical_conflict = conflict,
                           .seed = seed,
                           .surcharge = surcharge_of(run)});
      undo_idle_changes(problem, found[run]);
      scores[run] = problem.score(found[run]);
    });
    return found[position_of_best(problem, scores)];
  }

  const PlannedNetwork* network_;
  CostProblem* problem_;
  PlanSearch* search_;
};

class GreatestThroughput final : public PlanObjective {
 public:
  GreatestThroughput(ThroughputProblem& problem, PlanSearch& search)
      : problem_(&problem), search_(&search), users_(problem.users.size()) {
    std::iota(users_.begin(), users_.end(), 0);
  }

  /// As much as 5% more for one access point.
  [[nodiscard]] double default_change_price() const override { return 0.05; }

  Emissions search(const Emissions& start, const Limits& limits, double part) override {
    ThroughputProblem& problem = *problem_;
    problem.change_price = limits.change_price;
    problem.max_changes = limits.max_changes;
    const Effort effort = effort_for(part);
    const std::size_t runs = search_->runs(effort.runs, effort.runs);

    ThroughputSearch descent(problem, start, 0);
    descent.descend(users_);
    descent.undo_idle_changes();
    // The last two candidates are the descent alone, and the start, so that a plan is never worse.
    std::vector<Emissions> found(runs + 1, descent.emissions());
    std::vector<ThroughputScore> scores(runs + 1, problem.score(descent.emissions()));
    found.push_back(start);
    scores.push_back(problem.score(start));
    search_->run_all(runs, part, [&](std::size_t run, std::uint64_t seed, const auto& progress) {
      ThroughputSearch own(problem, descent.emissions(), seed);
      own.attempt(run, users_, users_, surcharge_of(run + 1), [&](double sweeps, double work) {
        return progress(std::max(sweeps / effort.sweeps, work / effort.work));
      });
      found[run] = own.emissions();
      scores[run] = problem.score(found[run]);
    });
    return found[position_of_best(problem, scores)];
  }

 private:
  /// A run ends after so many sweeps, or so much work.
  struct Effort {
    std::size_t runs;
    double sweeps;
    double work;
  };

  /// A small network gets many short runs, of which one is all but sure to find the best plan.
  [[nodiscard]] Effort effort_for(double part) const {
    constexpr double least_work = 1.5e9;
    constexpr double work_for_user = 8e6;
    const auto movable = static_cast<double>(
        std::ranges::count(problem_->users, false, &ThroughputProblem::User::is_pinned));
    const double fewest_runs = movable <= 200 ? 8 : 2;
    const auto runs =
        static_cast<std::size_t>(std::clamp(4000 / (movable * movable + 1), fewest_runs, 96.0));
    const double work = std::max(least_work, work_for_user * movable) * part;
    const double sweeps = std::max(60 * movable * part, 10.0);
    return {runs, std::min(sweeps, 3000.0), work / static_cast<double>(runs)};
  }

  ThroughputProblem* problem_;
  PlanSearch* search_;
  std::vector<std::uint32_t> users_;
};

}  // namespace

std::unique_ptr<PlanObjective> make_objective(PlannedNetwork& network, PlanSearch& search) {
  if (ThroughputProblem* const problem = network.throughput_problem()) {
    return std::make_unique<GreatestThroughput>(*problem, search);
  }
  return std::make_unique<LeastInterference>(network, search);
}

}  // namespace chromasim
