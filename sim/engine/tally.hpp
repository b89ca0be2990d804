#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "analysis/results/series.hpp"
#include "sim/engine/models.hpp"

namespace chromasim {

class ServiceMeter;

/// Counts what happens in a run: for the current period, and for each site and class since
/// recording began.
class Tally final : public detail::OwnSeries {
 public:
  /// The arguments must outlive it.
  Tally(const Conditions& conditions, const NamedColorer& colorer);
  Tally(const Tally&) = delete;
  Tally& operator=(const Tally&) = delete;
  ~Tally() override;

  void arrived(double time, Vertex v, Site site) {
    values_[Series::arrivals] += 1;
    if (site != no_site) {
      by_site_[site] += 1;
    }
    if (counts_served_) [[unlikely]] {
      start_waiting(time, v);
    }
    touch(v);
  }
  /// The user in that slot has departed, moved or lost its color.
  void touch(Vertex v) {
    if (service_) [[unlikely]] {
      tell_service(v);
    }
  }
  void outage_began();
  void count(Series series) { values_[series] += 1; }
  void add(Series series, double amount) { values_[series] += amount; }
  void add(std::string_view name, double amount) override;
  /// Whether it wants to hear, after `arrived`, what each user is worth.
  [[nodiscard]] bool counts_values() const { return counts_values_; }
  void valued(Vertex v, double value);
  /// After `arrived`, if there are classes.
  void classified(Vertex v, const UserClass& user_class);
  void blocked(Vertex v, Site site);
  void decided(double time, const Outcome& outcome);

  /// Counts the users present. Throws if a count of the period is too large to store.
  void end_period(const Network& network);
  /// In place of that, once the run has stopped at the limit of its backlog.
  void end_overloaded_period();
  void set_optimum(detail::OptimumBounds bounds) {
    values_[Series::optimum_low] = static_cast<double>(bounds.low);
    values_[Series::optimum_high] = static_cast<double>(bounds.high);
    values_[Series::interference_bound] =
        std::isnan(fresh_[Series::interference]) ? unknown : bounds.least_interference;
    values_[Series::value_bound] =
        std::isnan(fresh_[Series::value_served]) ? unknown : bounds.most_value;
  }
  /// Whether it has any *levels*: series such as the interference, which hold for a time.
  [[nodiscard]] bool has_levels() const {
    return service_ || !std::isnan(fresh_[Series::interference]);
  }
  /// Adds the levels for the time since the last call. A period is 1 long.
  void pass_time(double now, const Coloring& coloring);
  /// In place of that: takes the present levels for the whole period.
  void pass_period(const Coloring& coloring);
  [[nodiscard]] const PeriodValues& period() const { return values_; }
  void next_period() {
    if (counts_stayed_) {
      earlier_arrivals_ += static_cast<std::uint64_t>(values_[Series::arrivals]);
    }
    values_ = fresh_;
    ++period_;
  }

  void start_recording(const Network& network);
  [[nodiscard]] AxisTotals totals() const;

 private:
  void start_waiting(double time, Vertex v);
  void tell_service(Vertex v);
  void count_sinr(const Coloring& coloring);
  void count_served(double time, const Outcome& outcome);
  void count_lost_value(const Outcome& outcome);
  [[nodiscard]] std::size_t class_batch(Vertex v) const;

  PeriodValues values_;
  PeriodValues fresh_;
  bool counts_stayed_;
  bool counts_served_;
  bool counts_values_;
  const NamedColorer* colorer_;
  std::size_t periods_;
  std::size_t period_ = 0;              // from 1, once recording has begun
  std::uint64_t earlier_arrivals_ = 0;  // before the current period
  // The arrivals, then the blocked ones.
  std::vector<double> by_site_;
  std::vector<double> by_class_batch_;
  std::vector<std::uint32_t> class_of_;  // by vertex
  std::vector<double> value_of_;         // by vertex
  std::vector<double> by_sinr_;
  // Only among cells.
  std::vector<double> by_sir_;
  std::vector<double> by_coupling_loss_;
  std::uint64_t earlier_disturbed_ = 0;
  double latest_time_ = 0;
  std::optional<double> late_penalty_;
  /// By vertex: when its user arrived, until it gets its first color.
  std::vector<double> waiting_since_;
  std::unique_ptr<ServiceMeter> service_;  // null unless its series are recorded
};

}  // namespace chromasim
