#include "analysis/statistics/backlog.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/statistics/totals.hpp"

namespace chromasim {

bool has_stopped(const RunTotals& run) {
  return run.last[Series::overloaded] == 1 && std::isnan(run.last[Series::present]);
}

bool ends_with_backlog(const RunTotals& run) {
  using enum Series;
  const double waiting_users = run.sums[waiting] > 0 ? run.last[present] - run.last[colored] : 0;
  const double left = run.last[backlog] > 0 ? run.last[present] : waiting_users;
  return left > 0 && (run.last[arrivals] == 0 || left >= std::max(30.0, run.sums[arrivals] / 20));
}

/// The users beyond one for each color of each site, who must take turns.
double OverloadTest::backlog_after(const RunTotals& stretch) const {
  const auto places = static_cast<double>(plan_->sites * plan_->colors);
  return places > 0 ? std::max(stretch.last[Series::present] - places, 0.0) : 0;
}

void OverloadTest::add(std::span<const RunTotals> stretches) {
  const RunTotals run = sum_of(stretches);
  runs_ += 1;
  growing_runs_ += run.last[Series::overloaded] == 1 ? 1 : 0;
  has_stopped_run_ |= has_stopped(run);
  // The length of a queue swings too much with the law of the calls to be judged here.
  const bool takes_turns =
      run.sums[Series::offered] > 0 && !std::isnan(run.sums[Series::interference]);
  if (plan_->steady && stretches.size() >= 4 && takes_turns) {
    const std::size_t half = stretches.size() / 2;
    at_half_time_ += backlog_after(stretches[half - 1]);
    late_growth_ += backlog_after(run) - backlog_after(stretches[half - 1]);
    late_arrivals_ += sum_of(stretches.subspan(half)).sums[Series::arrivals];
  }
}

/// Within capacity, a backlog grows at most as the square root of the time. Its pace in the second
/// half of a run is then at most 0.41 to 0.5 of that before.
bool OverloadTest::finds_overload() const {
  const double late_time = static_cast<double>(plan_->periods) / 2;
  const double early_time = static_cast<double>(plan_->warmup) + late_time;
  const bool keeps_pace = late_growth_ / late_time >= 0.6 * at_half_time_ / early_time;
  const bool is_past_filling = late_growth_ >= 2 * runs_ * static_cast<double>(plan_->sites);
  return has_stopped_run_ || (growing_runs_ > 0 && 2 * growing_runs_ >= runs_) ||
         (has_outgrown_chance(late_growth_, late_arrivals_, runs_) && keeps_pace &&
          is_past_filling);
}

}  // namespace chromasim
