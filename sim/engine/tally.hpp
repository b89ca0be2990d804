#pragma once

#include <span>
#include <vector>

#include "analysis/results/series.hpp"
#include "sim/engine/models.hpp"

namespace chromasim {

/// Counts what happens in a run: for the current period, and for each site since recording began.
class Tally {
 public:
  explicit Tally(const Conditions& conditions);

  void arrived(double time, Vertex v, Site site) {
    values_[Series::arrivals] += 1;
    if (site != no_site) {
      by_site_[site] += 1;
    }
    if (late_penalty_) [[unlikely]] {
      start_waiting(time, v);
    }
  }
  void count(Series series) { values_[series] += 1; }
  void blocked(Site site);
  void decided(double time, const Outcome& outcome);

  /// Counts the users present. Throws if a count of the period is too large to store.
  void end_period(const Network& network);
  void set_optimum(detail::OptimumBounds bounds) {
    values_[Series::optimum_low] = static_cast<double>(bounds.low);
    values_[Series::optimum_high] = static_cast<double>(bounds.high);
  }
  [[nodiscard]] const PeriodValues& period() const { return values_; }
  void next_period() {
    earlier_arrivals_ += static_cast<std::uint64_t>(values_[Series::arrivals]);
    values_ = fresh_;
  }

  void start_recording();
  /// The arrivals at each site, then the blocked ones.
  [[nodiscard]] std::span<const double> by_site() const { return by_site_; }

 private:
  void start_waiting(double time, Vertex v);

  PeriodValues values_;
  PeriodValues fresh_;
  bool counts_stayed_;
  std::uint64_t earlier_arrivals_ = 0;  // before the current period
  std::vector<double> by_site_;
  std::optional<double> late_penalty_;
  /// By vertex: when its user arrived, until it gets its first color.
  std::vector<double> waiting_since_;
};

}  // namespace chromasim
