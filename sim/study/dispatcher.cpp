#include "sim/study/dispatcher.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/statistics/intervals.hpp"
#include "sim/study/precision.hpp"

namespace chromasim {
namespace {

/// The periods that so many runs simulate. The instant of a run's start counts as a period.
double periods_of(const PointPlan& plan, std::size_t runs) {
  return static_cast<double>(plan.warmup + plan.periods + 1) * static_cast<double>(runs);
}

}  // namespace

Dispatcher::Dispatcher(const Scenario& scenario, Layout& layout, Share share)
    : scenario_(&scenario), layout_(&layout), share_(std::move(share)), done_(layout) {}

Assignment Dispatcher::take() {
  if (!std::exchange(started_, true)) {
    for (std::size_t point = 0; point < layout_->points.size(); ++point) {
      const PointPlan& plan = layout_->points[point];
      planned_periods_ += periods_of(plan, count_due(point, 0, plan.replications));
    }
  }
  Assignment assignment;
  while (assignment.runs.empty() && (!rounds_.empty() || next_point_ < layout_->points.size())) {
    if (rounds_.empty()) {
      open(next_point_++, 0);
      continue;
    }
    auto& [first, end, next] = rounds_.begin()->second;
    const std::size_t most = batch_size(next);
    for (; next.replication < end && assignment.runs.size() < most; ++next.replication) {
      if (is_due(next)) {
        assignment.runs.push_back(next);
      }
    }
    if (next.replication == end) {
      next.replication = first;
      if (++next.colorer == layout_->colorers.size()) {
        rounds_.erase(rounds_.begin());
      }
    }
  }
  assignment.over = assignment.runs.empty() && unfinished_.empty();
  return assignment;
}

void Dispatcher::finish(const Segment& last) {
  const RunId run = last.run;
  done_.insert(run);
  latest_ = run;
  latest_seconds_ = last.seconds.value_or(unknown);
  if (scenario_->precision(run.point) == nullptr) {
    return;
  }
  std::vector<Observation>& watched = watched_[run.point];
  const std::size_t position = run.replication * layout_->colorers.size() + run.colorer;
  watched.resize(std::max(watched.size(), position + 1));
  watched[position] = last.watched;

  if (started_ && --unfinished_.at(run.point) == 0) {
    unfinished_.erase(run.point);
    rounds_.erase(run.point);
    if (const std::size_t first = layout_->points[run.point].replications; extend(run.point)) {
      open(run.point, first);
    }
  }
}

std::size_t Dispatcher::count_due(std::size_t point, std::size_t first, std::size_t end) {
  std::size_t due = 0;
  for (RunId run{point}; run.colorer < layout_->colorers.size(); ++run.colorer) {
    for (run.replication = first; run.replication < end; ++run.replication) {
      due += static_cast<std::size_t>(is_due(run));
    }
  }
  return due;
}

/// Opens the point's round that begins at `first`, or the next one if that is done already.
void Dispatcher::open(std::size_t point, std::size_t first) {
  const PointPlan& plan = layout_->points[point];
  if (scenario_->precision(point) != nullptr) {
    while (count_due(point, first, plan.replications) == 0) {
      first = plan.replications;
      if (!extend(point)) {
        return;
      }
    }
    unfinished_[point] = count_due(point, first, plan.replications);
  }
  rounds_[point] = {.first = first, .end = plan.replications, .next = {point, 0, first}};
}

/// Judges a whole round. Returns whether it added replications.
bool Dispatcher::extend(std::size_t point) {
  const Precision& precision = *scenario_->precision(point);
  PointPlan& plan = layout_->points[point];
  const std::size_t colorers = layout_->colorers.size();
  const std::size_t done = plan.replications;
  std::size_t needed = done;
  for (std::size_t colorer = 0; colorer < colorers; ++colorer) {
    if (!share_({point, colorer}) ||
        !is_within(precision.measure->scope, *layout_, point, colorer)) {
      continue;
    }
    RatioSample sample;
    double trials = 0;
    for (std::size_t replication = 0; replication < done; ++replication) {
      const Observation& run = watched_.at(point).at(replication * colorers + colorer);
      sample.add(run.ratio);
      trials += run.trials;
    }
    const Estimate estimate =
        estimate_measure(*precision.measure, sample, {.runs = done, .trials = trials}, plan);
    needed = std::max(needed, replications_needed(estimate, done, precision));
  }
  plan.replications = std::min(needed, precision.most_replications);
  if (plan.replications == done) {
    plan.imprecise = needed > done;
    watched_.erase(point);
    return false;
  }
  planned_periods_ += periods_of(plan, count_due(point, done, plan.replications));
  return true;
}

/// Runs that are known to be quick go out together, for about 20 ms of work.
std::size_t Dispatcher::batch_size(RunId first) const {
  if (first.point != latest_.point || first.colorer != latest_.colorer ||
      std::isnan(latest_seconds_)) {
    return 1;
  }
  return static_cast<std::size_t>(std::clamp(0.02 / latest_seconds_, 1.0, 1000.0));
}

}  // namespace chromasim
