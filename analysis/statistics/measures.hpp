#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/results/layout.hpp"
#include "analysis/statistics/estimate.hpp"

namespace chromasim {

/// What the measures need to know of a finished run, or of a stretch of one.
struct RunTotals {
  /// Takes the next values of a series.
  void add(Series series, std::span<const double> values);
  /// Takes the stretch that follows.
  RunTotals& operator+=(const RunTotals& next);

  double periods = 0;
  BySeries<double> sums = {};
  BySeries<double> last = {};

  /// For each class of the study: its blocked arrivals, over all of them.
  std::vector<Ratio> classes = {};
  // Over the periods that have an optimum to compare with.
  double compared = 0;
  double proved = 0;
  double ratio_sum = 0;
  double worst_ratio = unknown;
};

/// Where a column of the summary is defined.
enum class Scope : std::uint8_t {
  everywhere,
  /// Not in continuous time, where a period has many decisions.
  discrete_time,
  /// Not for the offline reference in continuous time, which misses calls that end within a period.
  all_calls_met,
  /// Not for the offline reference.
  online,
};

/// Which way a measure is better, if `dimension` takes it as a target.
enum class Goal : std::uint8_t { none, at_most, at_least };

/// The one declaration of a column of the summary. The tables, the figures and Python read it.
///
/// A run contributes its total of `series`, divided by that of `denominator` if there is one. A
/// study has the measure if it has `series`.
struct Measure {
  std::string name;
  /// For the axis of a figure. The unit is empty for a count or a share.
  std::string label;
  std::string unit = {};
  /// For the legend of the readable table.
  std::string meaning;
  Series series = Series::present;
  std::optional<Series> denominator = std::nullopt;
  /// Where users come and go, each counts for itself, and not each instant. The first of these
  /// pairs that the run has then takes the place of those two.
  std::vector<std::pair<Series, Series>> by_user = {};
  /// If set, it replaces the two totals.
  std::function<Ratio(const RunTotals&)> formula = nullptr;
  Scope scope = Scope::everywhere;

  // What its interval must know.
  /// Whether it lies between 0 and 1.
  bool is_share = false;
  /// Set for a share of users or of hand-offs, which may be rare: the series that counts them.
  std::optional<Series> trials = std::nullopt;
  /// Whether that share is of those who were failed.
  bool is_loss = false;
  /// Whether a run has only one value, which cannot be cut into batches.
  bool is_of_last_period = false;
  /// If set, it tells whether a value follows from the rules of the point, and not from chance.
  bool (*is_given)(double value, const PointPlan& plan) = nullptr;

  // Where it appears.
  /// Whether the readable table shows it unasked, and whether the report always draws it.
  bool prominent = true;
  /// Whether that table shows it too where users are always on.
  bool prominent_if_always_on = false;
  /// And whether it does where they are flows. A share of failures shows there unless it is 0.
  bool prominent_with_flows = false;
  bool in_report = false;
  /// Whether `replications.of` takes it.
  bool takes_precision = false;
  Goal goal = Goal::none;
  /// For a message: what a scenario must have to record it.
  const char* needs = "users";
  /// If set, `dimension` warns of it with these words after a percentage.
  const char* caveat = nullptr;

  [[nodiscard]] bool is_recorded_with(const Features& features) const {
    const auto is_recorded = [&](const auto& pair) {
      return info(pair.first).is_recorded_with(features);
    };
    return info(series).is_recorded_with(features) || std::ranges::any_of(by_user, is_recorded);
  }

  [[nodiscard]] Ratio observe(const RunTotals& run) const {
    for (const auto& [above, below] : by_user) {
      if (run.sums[below] > 0) {
        return {run.sums[above], run.sums[below]};
      }
    }
    if (formula) {
      return formula(run);
    }
    return {run.sums[series], denominator ? run.sums[*denominator] : 1};
  }

  [[nodiscard]] double trials_in(const RunTotals& run) const {
    if (trials == Series::class_arrivals) {
      return observe(run).denominator;
    }
    return trials ? run.sums[*trials] : 0;
  }
};

/// What one run adds to the interval of a measure.
struct Observation {
  Ratio ratio;
  double trials = 0;
};

/// Whether that point and colorer lie within `scope`.
bool is_within(Scope scope, const Layout& layout, std::size_t point, std::size_t colorer);

/// All that any study may have, but those of its classes and of its colorers' own series.
const std::vector<Measure>& all_measures();

/// Those that the study has the data for. The blocking of each class follows that of all.
std::vector<Measure> measures_of(const Layout& layout);
/// The name of the measure that is this class's blocking.
std::string class_blocking_name(const std::string& user_class);
/// Null if there is none by that name. It knows no classes.
const Measure* find_measure(std::string_view name);

}  // namespace chromasim
