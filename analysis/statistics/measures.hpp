#pragma once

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

/// A column of the summary, as the ratio that each run contributes.
struct Measure {
  std::string name;
  std::string meaning;
  std::function<Ratio(const RunTotals&)> observe;
  /// A study has the measure if it has this series.
  Series needs = Series::present;
  /// Whether it lies between 0 and 1.
  bool is_share = false;
  /// Set for a share of users or of hand-offs, which may be rare: the series that counts them.
  std::optional<Series> trials = std::nullopt;
  /// Whether the readable table shows it unasked.
  bool prominent = true;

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

/// Whether a column of the summary is defined for that point and colorer. In continuous time a
/// period has many decisions, and the offline reference misses calls that end within a period.
/// It cuts nobody off.
bool has_meaning(std::string_view column, const Layout& layout, std::size_t point,
                 std::size_t colorer);

/// Those that the study has the data for. The blocking of each class follows that of all.
std::vector<Measure> measures_of(const Layout& layout);
/// The name of the measure that is this class's blocking.
std::string class_blocking_name(const std::string& user_class);
/// Null if there is none by that name. It knows no classes.
const Measure* find_measure(std::string_view name);

}  // namespace chromasim
