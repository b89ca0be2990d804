#include "analysis/statistics/totals.hpp"

#include <algorithm>
#include <cmath>

namespace chromasim {
namespace {

/// Ratios are taken against the upper bound, so that they never flatter.
void compare_period(double value, double high, bool is_proved, RunTotals& totals) {
  if (high > 0) {
    totals.compared += 1;
    totals.proved += is_proved ? 1 : 0;
    totals.ratio_sum += value / high;
    totals.worst_ratio = std::fmin(totals.worst_ratio, value / high);
  }
}

/// Under sharing, `OPT` must also have met its bound on the interference, but for rounding.
bool is_proved(const BySeries<std::span<const double>>& piece, std::size_t i) {
  const bool has_gap =
      !piece[Series::interference_bound].empty() &&
      piece[Series::interference_bound][i] < piece[Series::interference][i] * (1 - 1e-9);
  return piece[Series::optimum_low][i] == piece[Series::optimum_high][i] && !has_gap;
}

/// Reads periods `first` to `end` − 1, and compares them with those of `optimum` if it is given.
RunTotals read_stretch(ResultsReader& results, RunId run, std::optional<RunId> optimum,
                       std::size_t first, std::size_t end) {
  RunTotals totals;
  BySeries<std::span<const double>> piece;
  for (; first < end; first += piece[Series::colored].size()) {
    // A copy, since reading the run's own values of that series replaces them.
    std::vector<double> optimum_values;
    if (optimum && results.layout().has(Series::value_bound)) {
      const auto values = results.values(Series::value_served, *optimum, first);
      optimum_values.assign(values.begin(), values.end());
    }
    for (const Series series : results.layout().series) {
      const bool of_optimum = series == Series::optimum_low || series == Series::optimum_high ||
                              series == Series::value_bound;
      if (series == Series::departures || (of_optimum && !optimum)) {
        continue;
      }
      const auto values = results.values(series, of_optimum ? optimum.value_or(run) : run, first);
      piece[series] = values.first(std::min(values.size(), end - first));
      totals.add(series, piece[series]);
    }
    for (std::size_t i = 0; i < piece[Series::optimum_high].size(); ++i) {
      if (piece[Series::value_bound].empty() || std::isnan(piece[Series::value_bound][i])) {
        compare_period(piece[Series::colored][i], piece[Series::optimum_high][i],
                       is_proved(piece, i), totals);
      } else {
        const double bound = piece[Series::value_bound][i];
        const double best = optimum_values[i];
        compare_period(std::min(piece[Series::value_served][i], bound), bound,
                       best >= bound * (1 - 1e-9), totals);
      }
    }
  }
  return totals;
}

/// Where the classes are not recorded by batch, the last stretch gets all.
void read_classes(ResultsReader& results, RunId run, std::span<RunTotals> stretches) {
  const Layout& layout = results.layout();
  const bool by_batch = stretches.size() == finest_batches && layout.points[run.point].is_batched();
  const auto counts = results.totals(by_batch ? Axis::class_batch : Axis::user_class, run);
  stretches = by_batch ? stretches : stretches.last(1);
  for (std::size_t i = 0; i < counts.size() / 2; ++i) {
    stretches[i % stretches.size()].classes.push_back({counts[counts.size() / 2 + i], counts[i]});
  }
}

/// An adversary's game is judged at its end, and by profit where late coloring costs.
void judge_by_profit(std::vector<RunTotals>& stretches) {
  const double profit = sum_of(stretches).sums[Series::profit];
  RunTotals& end = stretches.back();
  if (!std::isnan(profit) && end.compared > 0) {
    end.ratio_sum = profit / end.last[Series::optimum_high];
    end.worst_ratio = end.ratio_sum;
  }
}

}  // namespace

std::vector<RunTotals> read_stretches(ResultsReader& results, RunId run, std::size_t count) {
  const Layout& layout = results.layout();
  const PointPlan& plan = layout.points[run.point];
  auto optimum = layout.optimum_for(run);
  if (optimum && !results.seconds(*optimum)) {
    optimum.reset();
  }
  count = std::min(count, plan.periods);
  std::vector<RunTotals> stretches;
  stretches.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    stretches.push_back(read_stretch(results, run, optimum, plan.periods * i / count,
                                     plan.periods * (i + 1) / count));
  }
  read_classes(results, run, stretches);
  if (!std::isnan(plan.ratio_bound) && layout.has(Series::profit) && !layout.offline[run.colorer]) {
    judge_by_profit(stretches);
  }
  return stretches;
}

RunTotals sum_of(std::span<const RunTotals> stretches) {
  RunTotals sum;
  for (const RunTotals& stretch : stretches) {
    sum += stretch;
  }
  return sum;
}

}  // namespace chromasim
