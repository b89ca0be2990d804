#include "analysis/statistics/summary.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/statistics/backlog.hpp"
#include "analysis/statistics/drift.hpp"
#include "analysis/statistics/intervals.hpp"
#include "analysis/statistics/time_series.hpp"
#include "analysis/statistics/totals.hpp"

namespace chromasim {
namespace {

/// The chance that a steady study is said to drift, in each of the two tests.
constexpr double drift_risk = 0.01;

/// With fewer in a run, the fifth percentile rests on a handful of flows, and is biased.
constexpr double enough_flows = 100;

/// Replications are pooled in at most this many groups, which bounds the memory.
constexpr std::size_t most_pools = 100;

/// Each square is estimated without bias, or the noise of a short study would pass for unfairness.
double jain_index(std::span<const double> by_site) {
  const std::size_t sites = by_site.size() / 2;
  double sum = 0;
  double noise = 0;
  double squares = 0;
  double visited = 0;
  for (std::size_t site = 0; site < sites; ++site) {
    if (const double arrivals = by_site[site]; arrivals > 1) {
      const double served = std::max(1 - by_site[sites + site] / arrivals, 0.0);
      sum += served;
      squares += served * served;
      noise += served * (1 - served) / (arrivals - 1);
      visited += 1;
    }
  }
  const double index = (sum * sum - noise) / (visited * (squares - noise));
  return squares - noise > 1e-12 ? std::min(index, 1.0) : unknown;
}

/// For the shares of calls that are lost. Where users come in clusters, none being blocked is an
/// everyday result, which the interval's "<" says well enough.
bool rests_on_few(const Measure& measure, const RunTotals& totals, const PointPlan& plan) {
  const Ratio total = measure.observe(totals);
  const bool of_calls = measure.is_loss && !is_given(measure, 0, plan) && !plan.always_on;
  const bool is_random = plan.continuous || (plan.steady && total.numerator > 0);
  const bool serves_every_flow = measure.name == "blocking" && total.numerator == 0 &&
                                 totals.sums[Series::offered] > 0 &&
                                 !std::isnan(totals.sums[Series::interference]);
  return of_calls && is_random && !serves_every_flow && are_few(total.numerator, plan);
}

class Summarizer {
 public:
  Summarizer(ResultsReader& results, std::optional<std::size_t> versus)
      : results_(&results), layout_(&results.layout()), excesses_(layout_->colorers.size()) {
    summary_.versus = versus;
    summary_.measures = measures_of(*layout_);
    if (versus) {
      baseline_.emplace(results);  // so that each keeps its own tiles
    }
  }

  Summary run() {
    for (std::size_t point = 0; point < layout_->points.size(); ++point) {
      for (std::size_t colorer = 0; colorer < layout_->colorers.size(); ++colorer) {
        summary_.rows.push_back(make_row(point, colorer));
      }
    }
    for (const std::vector<EarlyExcess>& pools : excesses_) {
      DriftTest test(*layout_);
      for (const EarlyExcess& pool : pools) {
        test.add(pool);
      }
      summary_.drifts.push_back(test.drifts(drift_risk / static_cast<double>(excesses_.size())));
    }
    return std::move(summary_);
  }

 private:
  /// What the runs of one row add up to.
  struct Gathered {
    std::vector<RatioSample> samples;
    DriftTest drift;
    OverloadTest overload;
    OverloadTest baseline_overload;
    RunTotals totals = {};
    std::vector<double> by_site = {};
    bool is_unfinished = false;

    // Of the latest run.
    std::vector<RunTotals> stretches = {};
    std::vector<RunTotals> baseline = {};
  };

  SummaryRow make_row(std::size_t point, std::size_t colorer) {
    const PointPlan& plan = layout_->points[point];
    const bool batched = plan.is_batched();
    Gathered all{.samples = std::vector<RatioSample>(summary_.measures.size()),
                 .drift = DriftTest(*layout_),
                 .overload = OverloadTest(plan),
                 .baseline_overload = OverloadTest(plan)};
    for (RunId run{point, colorer}; layout_->plans(run); ++run.replication) {
      gather(run, batched ? finest_batches : 4, all);
    }

    SummaryRow row{.point = point, .colorer = colorer, .replications = all.samples[0].size()};
    row.has_stopped = all.overload.has_stopped_run();
    row.is_overloaded = all.overload.finds_overload() || all.baseline_overload.finds_overload();
    if (row.is_overloaded) {
      row.estimates.resize(summary_.measures.size());
      return row;
    }
    row.is_unfinished = all.is_unfinished && !plan.steady;
    const double finished = all.totals.sums[Series::finished];
    row.few_flows = finished > 0 &&
                    finished < enough_flows * static_cast<double>(row.replications) && plan.steady;
    const auto varies = [](const RatioSample& sample) { return sample.standard_error() > 0; };
    const bool is_exact = plan.fixed_traffic && std::ranges::none_of(all.samples, varies);
    const bool uses_batches = batched && row.replications == 1;
    row.same_runs = is_exact && row.replications > 1 && summary_.versus != colorer;
    row.few_outages =
        (uses_batches || row.replications > 1) && has_few_strikes(row.replications, plan);
    row.long_outages = uses_batches && has_long_outages(plan);
    add_estimates(all, uses_batches, !is_exact && !row.long_outages, row);
    if (layout_->has(Series::exact_loss)) {
      row.exact_loss = all.totals.sums[Series::exact_loss] / all.totals.periods;
    }
    row.worst_ratio = all.totals.worst_ratio;
    row.proved = all.totals.compared > 0 ? all.totals.proved / all.totals.compared : unknown;
    // Beside throughputs, an index of who is served would read as if nobody starved.
    const bool has_fairness = is_defined(Scope::all_calls_met, point, colorer) &&
                              !layout_->has(Series::throughput) && !layout_->has(Series::sent);
    row.fairness = has_fairness ? jain_index(all.by_site) : unknown;
    const double risk = drift_risk / static_cast<double>(layout_->points.size() * excesses_.size());
    row.drifts = uses_batches ? all.drift.drifts(all.stretches, risk) : all.drift.drifts(risk);
    return row;
  }

  void add_estimates(const Gathered& all, bool uses_batches, bool has_intervals,
                     SummaryRow& row) const {
    for (std::size_t i = 0; i < all.samples.size(); ++i) {
      const Measure& measure = summary_.measures[i];
      const bool defined = is_defined(measure.scope, row.point, row.colorer);
      const Estimate found = defined ? estimate(i, all, row, uses_batches) : Estimate{};
      row.estimates.push_back(has_intervals ? found : Estimate{.value = found.value});
      if (!std::isnan(row.estimates.back().high) &&
          rests_on_few(measure, all.totals, layout_->points[row.point])) {
        row.few_events.push_back(i);
      }
    }
  }

  [[nodiscard]] bool is_defined(Scope scope, std::size_t point, std::size_t colorer) const {
    return is_within(scope, *layout_, point, colorer) &&
           is_within(scope, *layout_, point, summary_.versus.value_or(colorer));
  }

  void gather(RunId run, std::size_t stretches, Gathered& all) {
    const RunId other{run.point, summary_.versus.value_or(0), run.replication};
    if (!results_->seconds(run)) {
      return;
    }
    ++summary_.finished_runs;
    if (baseline_) {
      if (!baseline_->seconds(other)) {
        return;
      }
      all.baseline = read_stretches(*baseline_, other, stretches);
    }
    all.stretches = read_stretches(*results_, run, stretches);
    const RunTotals own = sum_of(all.stretches);
    const RunTotals subtracted = sum_of(all.baseline);
    for (std::size_t i = 0; i < all.samples.size(); ++i) {
      const Measure& measure = summary_.measures[i];
      all.samples[i].add(measure.observe(own), baseline_ ? measure.observe(subtracted) : Ratio{});
    }
    all.totals += own;
    if (layout_->has(Series::overloaded)) {
      all.overload.add(all.stretches);
      all.baseline_overload.add(all.baseline);
      all.is_unfinished |= ends_with_backlog(own);
    }

    std::vector<double> by_site = results_->totals(Axis::site, run);
    by_site.resize(2 * layout_->points[run.point].sites);  // the arrivals and the blocked
    all.by_site.resize(by_site.size());
    std::transform(by_site.begin(), by_site.end(), all.by_site.begin(), all.by_site.begin(),
                   std::plus());
    if (layout_->points[run.point].steady && all.stretches.size() >= 4 &&
        own.last[Series::overloaded] != 1) {
      // Points share their random numbers, so only whole replications are independent.
      const EarlyExcess excess(all.stretches);
      std::vector<EarlyExcess>& pools = excesses_[run.colorer];
      pools.resize(std::max(pools.size(), run.replication % most_pools + 1));
      pools[run.replication % most_pools] += excess;
      all.drift.add(excess);
    }
  }

  [[nodiscard]] Estimate estimate(std::size_t column, const Gathered& all, const SummaryRow& row,
                                  bool uses_batches) const {
    const Measure& measure = summary_.measures[column];
    const auto from = [&](const RatioSample& sample) {
      const double trials = summary_.versus == row.colorer ? 0 : measure.trials_in(all.totals);
      const auto method = summary_.versus ? estimate_difference : estimate_measure;
      return method(measure, sample, {row.replications, trials, all.totals.sums[Series::evicted]},
                    layout_->points[row.point]);
    };
    const Estimate whole = from(all.samples[column]);
    if (!uses_batches || measure.is_of_last_period) {
      return whole;
    }
    const RatioSample batches = batch_means(measure, all.stretches, all.baseline);
    if (batches.size() == 0) {
      return whole;
    }
    const Estimate of_batch = from(batches);
    // A total over the run is as many times a batch's as there are batches.
    const double scale = batches.total().denominator / measure.observe(all.totals).denominator;
    return {.value = whole.value,
            .low = whole.value - scale * (of_batch.value - of_batch.low),
            .high = whole.value + scale * (of_batch.high - of_batch.value)};
  }

  ResultsReader* results_;
  const Layout* layout_;
  std::optional<ResultsReader> baseline_;
  std::vector<std::vector<EarlyExcess>> excesses_;  // by colorer and pool, summed over points
  Summary summary_;
};

}  // namespace

Summary summarize(ResultsReader& results, std::optional<std::size_t> versus) {
  return Summarizer(results, versus).run();
}

}  // namespace chromasim
