#include "analysis/statistics/measures.hpp"

#include <cmath>
#include <numeric>

namespace chromasim {
namespace {

/// Unless they were counted, those who stayed are the users present less the newcomers among them.
/// If all who are present have a color, the blocked newcomers are not among them.
Ratio share_of_possible_changes(const RunTotals& run) {
  using enum Series;
  const double gone = run.sums[present] == run.sums[colored] ? run.sums[blocked] : 0;
  const double implied = run.sums[present] - (run.sums[arrivals] - gone);
  return {run.sums[changes], run.sums[stayed] > 0 ? run.sums[stayed] : implied};
}

Measure class_blocking(const std::string& name, std::size_t position) {
  return {.name = class_blocking_name(name),
          .label = "blocking of " + name,
          .meaning = "the blocking of that class",
          .formula =
              [position](const RunTotals& run) {
                return position < run.classes.size() ? run.classes[position] : Ratio{0, 0};
              },
          .scope = Scope::all_calls_met,
          .is_share = true,
          .trials = Series::class_arrivals,
          .is_loss = true};
}

Measure own_measure(Series series, const std::string& name) {
  return {
      .name = name,
      .label = name + " (mean per period)",
      .meaning = "what the colorer has recorded, as a mean over the periods",
      .series = series,
      .formula = [series](const RunTotals& run) { return Ratio{run.sums[series], run.periods}; },
      .prominent_if_always_on = true,
      .prominent_with_flows = true};
}

}  // namespace

const std::vector<Measure>& all_measures() {
  using enum Series;
  static const std::vector<Measure> table{
      {.name = "colored",
       .label = "users served (mean)",
       .meaning = "the users who hold a color, as a mean over the periods",
       .formula = [](const RunTotals& run) { return Ratio{run.sums[colored], run.periods}; },
       .takes_precision = true},
      {.name = "value_served",
       .label = "value served (mean)",
       .meaning = "the sum of the colored users' values, as a mean over the periods",
       .series = value_served,
       .formula = [](const RunTotals& run) { return Ratio{run.sums[value_served], run.periods}; },
       .in_report = true,
       .takes_precision = true},
      {.name = "final_value",
       .label = "value served at the end",
       .meaning = "the sum of the colored users' values in the last period",
       .series = value_served,
       .formula = [](const RunTotals& run) { return Ratio{run.last[value_served]}; },
       .scope = Scope::discrete_time,
       .is_of_last_period = true},
      {.name = "final",
       .label = "users served at the end",
       .meaning = "the users who hold a color in the last period",
       .formula = [](const RunTotals& run) { return Ratio{run.last[colored]}; },
       .is_of_last_period = true,
       .takes_precision = true},
      {.name = "coverage",
       .label = "coverage (share of users served)",
       .meaning = "the share of the users present who hold a color",
       .series = colored,
       .denominator = present,
       .is_share = true,
       .trials = arrivals,
       .is_given = [](double value, const PointPlan& plan) { return plan.leave && value == 1; },
       .takes_precision = true,
       .goal = Goal::at_least},
      {.name = "throughput",
       .label = "mean throughput",
       .unit = "Mbit/s",
       .meaning = "the Mbit/s of a user, as a mean over those present",
       .series = throughput,
       .denominator = occupied,
       .by_user = {{sent, flow_seconds}, {call_throughput_sum, call_time}},
       .prominent_if_always_on = true,
       .prominent_with_flows = true,
       .in_report = true,
       .takes_precision = true,
       .goal = Goal::at_least,
       .needs = "`throughput`"},
      {.name = "throughput_p5",
       .label = "fifth percentile of the throughput",
       .unit = "Mbit/s",
       .meaning = "the Mbit/s that 95% of the users exceed",
       .series = throughput_p5,
       .denominator = occupied,
       .by_user = {{flow_p5_sum, finished}, {call_p5_sum, call_time}},
       .prominent_if_always_on = true,
       .prominent_with_flows = true,
       .in_report = true,
       .takes_precision = true,
       .goal = Goal::at_least,
       .needs = "`throughput`"},
      {.name = "perceived_throughput",
       .label = "mean throughput of a flow",
       .unit = "Mbit/s",
       .meaning = "the mean of each flow's size divided by its time, in Mbit/s",
       .series = flow_throughput_sum,
       .denominator = finished,
       .prominent = false,
       .takes_precision = true,
       .goal = Goal::at_least,
       .needs = "flows"},
      {.name = "flow_time",
       .label = "mean flow time",
       .unit = "s",
       .meaning = "the seconds from a flow's arrival to its last bit",
       .series = flow_time_sum,
       .denominator = finished,
       .prominent_with_flows = true,
       .in_report = true,
       .takes_precision = true,
       .goal = Goal::at_most,
       .needs = "flows"},
      {.name = "flows",
       .label = "flows present",
       .meaning = "the flows that are present, as a mean over time",
       .series = flow_seconds,
       .formula = [](const RunTotals& run) { return Ratio{run.sums[flow_seconds], run.periods}; },
       .prominent_with_flows = true},
      {.name = "carried",
       .label = "data carried",
       .unit = "Mbit/s",
       .meaning = "the Mbit/s of the whole network",
       .series = sent,
       .formula = [](const RunTotals& run) { return Ratio{run.sums[sent], run.periods}; },
       .prominent_with_flows = true},
      {.name = "throughput_lost",
       .label = "throughput lost to outages",
       .unit = "Mbit/s",
       .meaning = "how far a user's Mbit/s lie below their mean before the first outage",
       .series = throughput_lost,
       .denominator = occupied,
       .prominent_if_always_on = true,
       .takes_precision = true},
      {.name = "downtime",
       .label = "share of the time off the air",
       .meaning = "the share of the time that a user is off the air",
       .series = downtime,
       .denominator = occupied,
       .is_share = true,
       .prominent_if_always_on = true,
       .takes_precision = true},
      {.name = "interference",
       .label = "interference (mean)",
       .meaning = "the summed cost of the pairs who share a channel, as a mean over the periods",
       .series = interference,
       .formula = [](const RunTotals& run) { return Ratio{run.sums[interference], run.periods}; },
       .prominent_if_always_on = true,
       .in_report = true,
       .takes_precision = true,
       .goal = Goal::at_most,
       .needs = "`sharing`"},
      {.name = "final_interference",
       .label = "interference at the end",
       .meaning = "the interference in the last period",
       .series = interference,
       .formula = [](const RunTotals& run) { return Ratio{run.last[interference]}; },
       .scope = Scope::discrete_time,
       .is_of_last_period = true},
      {.name = "interference_bound",
       .label = "lower bound on the least interference",
       .meaning = "OPT's lower bound on the interference",
       .series = interference_bound,
       .formula =
           [](const RunTotals& run) { return Ratio{run.sums[interference_bound], run.periods}; }},
      {.name = "changes",
       .label = "color changes per run",
       .meaning = "how often a user had to change its color, in a whole run",
       .series = changes,
       .prominent_if_always_on = true,
       .takes_precision = true},
      {.name = "blocking",
       .label = "blocking probability",
       .meaning = "the share of the arrivals who got no color when they first asked",
       .series = blocked,
       .denominator = arrivals,
       .scope = Scope::all_calls_met,
       .is_share = true,
       .trials = arrivals,
       .is_loss = true,
       .in_report = true,
       .takes_precision = true,
       .goal = Goal::at_most},
      {.name = "loss",
       .label = "share of the offered value that is lost",
       .meaning =
           "the share of the arrivals who were blocked, dropped or cut off, each by its value",
       .series = value_lost,
       .denominator = value_offered,
       .scope = Scope::all_calls_met,
       .is_share = true,
       .trials = arrivals,
       .in_report = true,
       .takes_precision = true,
       .goal = Goal::at_most,
       .needs = "users who have a `value`"},
      {.name = "changes_per_arrival",
       .label = "color changes per arrival",
       .meaning = "the changes of color for each arrival",
       .series = changes,
       .denominator = arrivals,
       .prominent = false},
      {.name = "change_share",
       .label = "share of the possible changes",
       .meaning = "the changes for each user who stayed from the period before",
       .formula = share_of_possible_changes,
       .scope = Scope::discrete_time,
       .prominent = false},
      {.name = "handoffs",
       .label = "hand-offs per run",
       .meaning = "how often a user moved to another cell, in a whole run",
       .series = handoffs},
      {.name = "dropping",
       .label = "dropping probability",
       .meaning = "the share of the hand-offs that found no color",
       .series = dropped,
       .denominator = handoffs,
       .scope = Scope::all_calls_met,
       .is_share = true,
       .trials = handoffs,
       .is_loss = true,
       .in_report = true,
       .takes_precision = true,
       .goal = Goal::at_most,
       .needs = "hand-offs",
       .caveat = "of the hand-offs are dropped"},
      {.name = "evicted",
       .label = "evictions per run",
       .meaning = "how often an outage took a user's color, in a whole run",
       .series = evicted,
       .prominent_if_always_on = true},
      {.name = "cut_off",
       .label = "share of served users cut off",
       .meaning = "the share of the served users whom an outage left without a color",
       .series = cut_off,
       .denominator = served,
       .scope = Scope::online,
       .is_share = true,
       .trials = served,
       .is_loss = true,
       .in_report = true,
       .caveat = "of the served users are cut off"},
      {.name = "impaired",
       .label = "share of served users below their SINR",
       .meaning = "the share of the colored users whose SINR is too low",
       .series = impaired,
       .denominator = colored,
       .is_share = true,
       .trials = arrivals,
       .is_loss = true,
       .is_given = [](double /*value*/, const PointPlan& plan) { return plan.admits; },
       .prominent_if_always_on = true,
       .in_report = true,
       .takes_precision = true,
       .caveat = "of the colored users are impaired (below their SINR)"},
      {.name = "mean_sinr",
       .label = "mean SINR",
       .unit = "dB",
       .meaning = "the mean SINR of the colored users, in dB",
       .series = sinr_sum,
       .denominator = colored,
       .prominent_if_always_on = true},
      {.name = "disturbed",
       .label = "users disturbed by moves in a run",
       .meaning = "how often a move pushed another user's SINR too low, in a whole run",
       .series = disturbed},
      {.name = "profit",
       .label = "profit of a run",
       .meaning = "what the users earned in a run, where late service earns less",
       .series = profit,
       .in_report = true},
      {.name = "wait",
       .label = "time until the first color",
       .unit = "periods",
       .meaning = "the periods that a served user waited for its first color",
       .series = waiting,
       .denominator = served,
       .prominent_with_flows = true,
       .takes_precision = true,
       .goal = Goal::at_most,
       .needs = "`blocked: wait`, or `late_penalty`"},
      {.name = "gave_up",
       .label = "share who gave up waiting",
       .meaning = "the share of the arrivals who gave up waiting",
       .series = gave_up,
       .denominator = arrivals,
       .is_share = true,
       .trials = arrivals,
       .is_loss = true,
       .in_report = true,
       .takes_precision = true,
       .goal = Goal::at_most,
       .needs = "`blocked: wait` and `patience`",
       .caveat = "of the arrivals give up waiting"},
      {.name = "turned_away",
       .label = "share who found the queue full",
       .meaning = "the share of the arrivals who found the queue full",
       .series = turned_away,
       .denominator = arrivals,
       .is_share = true,
       .trials = arrivals,
       .is_loss = true,
       .in_report = true,
       .takes_precision = true,
       .goal = Goal::at_most,
       .needs = "`blocked: wait` and `queue_limit`",
       .caveat = "of the arrivals find the queue full"},
      {.name = "ratio",
       .label = "competitive ratio",
       .meaning = "the competitive ratio: what was served, as a share of the optimum",
       .series = optimum_high,
       .formula = [](const RunTotals& run) { return Ratio{run.ratio_sum, run.compared}; },
       .is_share = true,
       .in_report = true},
  };
  return table;
}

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
  for (const Measure& measure : all_measures()) {
    const auto is_stored = [&](const auto& pair) { return layout.has(pair.first); };
    if (layout.has(measure.series) || std::ranges::any_of(measure.by_user, is_stored)) {
      measures.push_back(measure);
    }
    for (std::size_t i = 0; i < layout.classes.size() && measure.name == "blocking"; ++i) {
      measures.push_back(class_blocking(layout.classes[i], i));
    }
  }
  for (const Series series : layout.series) {
    if (is_own(series)) {
      measures.push_back(own_measure(series, layout.name_of(series)));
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

bool is_within(Scope scope, const Layout& layout, std::size_t point, std::size_t colorer) {
  const bool is_continuous = layout.points[point].continuous;
  switch (scope) {
    case Scope::discrete_time:
      return !is_continuous;
    case Scope::all_calls_met:
      return !is_continuous || !layout.offline[colorer];
    case Scope::online:
      return !layout.offline[colorer];
    case Scope::everywhere:
      break;
  }
  return true;
}

const Measure* find_measure(std::string_view name) {
  for (const Measure& measure : all_measures()) {
    if (measure.name == name) {
      return &measure;
    }
  }
  return nullptr;
}

}  // namespace chromasim
