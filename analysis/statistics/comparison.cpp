#include "analysis/statistics/comparison.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "analysis/statistics/totals.hpp"

namespace chromasim {
namespace {

/// The percentage of the value that a run misses, where users have values and the run tells.
std::optional<double> deviation_by_value(const RunTotals& run, const PointPlan& plan) {
  constexpr double rounding = 1e-6;  // of the optimum's bound
  const BySeries<double>& values = plan.revealed ? run.last : run.sums;
  const double offered = run.sums[Series::value_offered];
  const auto short_of = [&](double most) {
    const double share = 1 - values[Series::value_served] / most;
    return share > rounding ? 100 * share : 0;
  };
  if (run.compared > 0) {
    const double bound = values[Series::value_bound];
    return bound > 0 ? std::optional(short_of(bound)) : std::nullopt;
  }
  if (offered > 0 && plan.revealed && plan.warmup == 0) {
    return short_of(offered);
  }
  if (offered > 0 && plan.leave && !plan.revealed) {
    return 100 * std::min(run.sums[Series::value_lost] / offered, 1.0);
  }
  return std::nullopt;
}

/// Traffic that comes and goes is judged over all periods, and a revealed graph at its end.
double deviation(const RunTotals& run, const PointPlan& plan) {
  if (const auto by_value = deviation_by_value(run, plan)) {
    return *by_value;
  }
  const bool at_end = plan.revealed;
  const BySeries<double>& values = at_end ? run.last : run.sums;
  if (run.compared > 0) {
    const double optimum = values[Series::optimum_high];
    return optimum > 0 ? 100 * (optimum - values[Series::colored]) / optimum : 0;
  }
  if (at_end && plan.leave && plan.warmup > 0) {
    throw ResultsError(
        "cannot compare: the users who were turned away in the warm-up are not recorded; run the "
        "study with `warmup: 0`");
  }
  // The users present lack those who were turned away, dropped or cut off.
  const double lost = run.sums[Series::dropped] + run.sums[Series::cut_off] +
                      (plan.leave ? run.sums[Series::blocked] : 0);
  const double kept = lost > 0 ? std::max(1 - lost / run.sums[Series::arrivals], 0.0) : 1;
  const double present = values[Series::present];
  return plan.leave || present == 0 ? 100 * (1 - kept)
                                    : 100 * (present - values[Series::colored] * kept) / present;
}

void add_point(ResultsReader& results, std::size_t point, ComparisonRow& row) {
  std::vector<double> deviations;
  double changes = 0;
  double seconds = 0;
  double interference = 0;
  double throughput = 0;
  for (RunId run{point, row.colorer}; results.layout().plans(run); ++run.replication) {
    if (const auto time = results.seconds(run)) {
      const RunTotals totals = read_stretches(results, run, 1).front();
      deviations.push_back(deviation(totals, results.layout().points[point]));
      changes += totals.sums[Series::changes];
      seconds += *time;
      const Ratio mean = find_measure("throughput")->observe(totals);
      throughput +=
          totals.last[Series::overloaded] == 1 ? unknown : mean.numerator / mean.denominator;
      interference += results.layout().points[point].revealed
                          ? totals.last[Series::interference]
                          : totals.sums[Series::interference] / totals.periods;
    }
  }
  if (deviations.empty()) {
    return;
  }
  const auto runs = static_cast<double>(deviations.size());
  const auto [best, worst] = std::minmax_element(deviations.begin(), deviations.end());
  const auto solved = static_cast<double>(std::count(deviations.begin(), deviations.end(), 0.0));
  ++row.points;
  row.arpd.mean += std::accumulate(deviations.begin(), deviations.end(), 0.0) / runs;
  row.arpd.best += *best;
  row.arpd.worst += *worst;
  row.solved.mean += 100 * solved / runs;
  row.solved.best += *best == 0 ? 100 : 0;
  row.solved.worst += *worst == 0 ? 100 : 0;
  row.changes += changes / runs;
  row.seconds += seconds / runs;
  row.interference += interference / runs;
  row.throughput += throughput / runs;
}

}  // namespace

std::vector<std::size_t> default_grouping(const Layout& layout) {
  std::vector<std::size_t> keys;
  for (std::size_t i = 0; i < layout.swept.size(); ++i) {
    const SweptKey& swept = layout.swept[i];
    if (!swept.in_cases && !swept.key.ends_with(".path") && swept.key != "seed") {
      keys.push_back(i);
    }
  }
  return keys;
}

std::vector<ComparisonRow> compare_colorers(ResultsReader& results,
                                            const std::vector<std::size_t>& by) {
  const Layout& layout = results.layout();
  std::vector<ComparisonRow> rows;
  std::map<std::vector<std::string>, std::size_t> first_rows;
  for (std::size_t point = 0; point < layout.points.size(); ++point) {
    std::vector<Cell> group;
    std::vector<std::string> texts;
    for (const std::size_t key : by) {
      group.push_back(layout.swept[key].values[point]);
      texts.push_back(cell_text(group.back()));
    }
    const auto [first, is_new] = first_rows.emplace(texts, rows.size());
    for (std::size_t colorer = 0; colorer < layout.colorers.size(); ++colorer) {
      if (is_new) {
        rows.push_back({.group = group, .colorer = colorer});
      }
      add_point(results, point, rows[first->second + colorer]);
    }
  }
  for (ComparisonRow& row : rows) {
    const double points = row.points > 0 ? static_cast<double>(row.points) : unknown;
    for (ByOrder* sums : {&row.arpd, &row.solved}) {
      *sums = {sums->mean / points, sums->best / points, sums->worst / points};
    }
    row.changes = row.points > 0 ? row.changes : unknown;
    row.interference = row.points > 0 ? row.interference : unknown;
    row.throughput /= static_cast<double>(row.points);
    row.seconds = row.points > 0 ? row.seconds : unknown;
  }
  return rows;
}

}  // namespace chromasim
