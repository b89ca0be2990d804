#include "analysis/statistics/measures.hpp"

#include <cmath>
#include <numeric>

namespace chromasim {
namespace {

template <Series series>
Ratio total_of(const RunTotals& run) {
  return {run.sums[series]};
}

template <Series numerator, Series denominator>
Ratio ratio_of(const RunTotals& run) {
  return {run.sums[numerator], run.sums[denominator]};
}

/// Unless they were counted, those who stayed are the users present less the newcomers among them.
/// If all who are present have a color, the blocked newcomers are not among them.
Ratio share_of_possible_changes(const RunTotals& run) {
  using enum Series;
  const double gone = run.sums[present] == run.sums[colored] ? run.sums[blocked] : 0;
  const double implied = run.sums[present] - (run.sums[arrivals] - gone);
  return {run.sums[changes], run.sums[stayed] > 0 ? run.sums[stayed] : implied};
}

constexpr auto measure_table = std::to_array<Measure>({
    {.name = "colored",
     .meaning = "mean a period",
     .observe = [](const RunTotals& run) { return Ratio{run.sums[Series::colored], run.periods}; }},
    {.name = "final",
     .meaning = "colored in the last period",
     .observe = [](const RunTotals& run) { return Ratio{run.last[Series::colored]}; }},
    {.name = "coverage",
     .meaning = "colored / present",
     .observe = ratio_of<Series::colored, Series::present>,
     .is_share = true,
     .trials = Series::arrivals},
    {.name = "changes", .meaning = "total a run", .observe = total_of<Series::changes>},
    {.name = "blocking",
     .meaning = "blocked / arrivals",
     .observe = ratio_of<Series::blocked, Series::arrivals>,
     .is_share = true,
     .trials = Series::arrivals},
    {.name = "changes_per_arrival",
     .meaning = "changes / arrivals",
     .observe = ratio_of<Series::changes, Series::arrivals>,
     .prominent = false},
    {.name = "change_share",
     .meaning = "changes / users who stayed from the period before",
     .observe = share_of_possible_changes,
     .prominent = false},
    {.name = "handoffs",
     .meaning = "total a run",
     .observe = total_of<Series::handoffs>,
     .needs = Series::handoffs},
    {.name = "dropping",
     .meaning = "dropped / hand-offs",
     .observe = ratio_of<Series::dropped, Series::handoffs>,
     .needs = Series::handoffs,
     .is_share = true,
     .trials = Series::handoffs},
    {.name = "profit",
     .meaning = "total a run",
     .observe = total_of<Series::profit>,
     .needs = Series::profit},
    {.name = "wait",
     .meaning = "periods until the first color",
     .observe = ratio_of<Series::waiting, Series::served>,
     .needs = Series::waiting},
    {.name = "ratio",
     .meaning = "mean competitive ratio",
     .observe = [](const RunTotals& run) { return Ratio{run.ratio_sum, run.compared}; },
     .needs = Series::optimum_high,
     .is_share = true},
});

}  // namespace

void RunTotals::add(Series series, std::span<const double> values) {
  sums[series] = std::reduce(values.begin(), values.end(), sums[series]);
  last[series] = values.back();
  periods += series == Series::present ? static_cast<double>(values.size()) : 0;
}

RunTotals& RunTotals::operator+=(const RunTotals& next) {
  periods += next.periods;
  for (const SeriesInfo& about : all_series) {
    sums[about.series] += next.sums[about.series];
  }
  last = next.last;
  compared += next.compared;
  proved += next.proved;
  ratio_sum += next.ratio_sum;
  worst_ratio = std::fmin(worst_ratio, next.worst_ratio);
  return *this;
}

std::span<const Measure> all_measures() {
  return measure_table;
}

bool has_meaning(std::string_view column, const Layout& layout, std::size_t point,
                 std::size_t colorer) {
  const bool by_call = column == "blocking" || column == "dropping" || column == "fairness";
  const bool lacks_it = column == "change_share" || (by_call && layout.offline[colorer]);
  return !(layout.points[point].continuous && lacks_it);
}

const Measure* find_measure(std::string_view name) {
  for (const Measure& measure : measure_table) {
    if (measure.name == name) {
      return &measure;
    }
  }
  return nullptr;
}

}  // namespace chromasim
