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

const std::vector<Measure>& measure_table() {
  static const std::vector<Measure> table{
      {.name = "colored",
       .meaning = "mean a period",
       .observe =
           [](const RunTotals& run) { return Ratio{run.sums[Series::colored], run.periods}; }},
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
      {.name = "evicted",
       .meaning = "total a run",
       .observe = total_of<Series::evicted>,
       .needs = Series::evicted},
      {.name = "cut_off",
       .meaning = "cut off / served",
       .observe = ratio_of<Series::cut_off, Series::served>,
       .needs = Series::cut_off,
       .is_share = true,
       .trials = Series::served},
      {.name = "impaired",
       .meaning = "below the SINR / colored",
       .observe = ratio_of<Series::impaired, Series::colored>,
       .needs = Series::impaired,
       .is_share = true,
       .trials = Series::arrivals},
      {.name = "disturbed",
       .meaning = "pushed below the SINR by a move, total a run",
       .observe = total_of<Series::disturbed>,
       .needs = Series::disturbed},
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
  };
  return table;
}

Measure class_blocking(const std::string& name, std::size_t position) {
  return {.name = class_blocking_name(name),
          .meaning = "of that class",
          .observe =
              [position](const RunTotals& run) {
                return position < run.classes.size() ? run.classes[position] : Ratio{0, 0};
              },
          .is_share = true,
          .trials = Series::class_arrivals};
}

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
  classes.resize(std::max(classes.size(), next.classes.size()), {0, 0});
  for (std::size_t i = 0; i < next.classes.size(); ++i) {
    classes[i].numerator += next.classes[i].numerator;
    classes[i].denominator += next.classes[i].denominator;
  }
  compared += next.compared;
  proved += next.proved;
  ratio_sum += next.ratio_sum;
  worst_ratio = std::fmin(worst_ratio, next.worst_ratio);
  return *this;
}

std::vector<Measure> measures_of(const Layout& layout) {
  std::vector<Measure> measures;
  for (const Measure& measure : measure_table()) {
    if (layout.has(measure.needs)) {
      measures.push_back(measure);
    }
    for (std::size_t i = 0; i < layout.classes.size() && measure.name == "blocking"; ++i) {
      measures.push_back(class_blocking(layout.classes[i], i));
    }
  }
  return measures;
}

/// `blocking_low` is the end of an interval, so the class `low` gets `blocking_low_`.
std::string class_blocking_name(const std::string& user_class) {
  const std::string name = "blocking_" + user_class;
  const bool is_taken = name.ends_with("_low") || name.ends_with("_high") || name.ends_with('_');
  return is_taken ? name + '_' : name;
}

bool has_meaning(std::string_view column, const Layout& layout, std::size_t point,
                 std::size_t colorer) {
  const bool by_call =
      column.starts_with("blocking") || column == "dropping" || column == "fairness";
  if (column == "cut_off" && layout.offline[colorer]) {
    return false;
  }
  const bool lacks_it = column == "change_share" || (by_call && layout.offline[colorer]);
  return !(layout.points[point].continuous && lacks_it);
}

const Measure* find_measure(std::string_view name) {
  for (const Measure& measure : measure_table()) {
    if (measure.name == name) {
      return &measure;
    }
  }
  return nullptr;
}

}  // namespace chromasim
