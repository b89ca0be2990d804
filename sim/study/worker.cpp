#include "sim/study/worker.hpp"

#include <thread>

#include <fmt/format.h>

namespace chromasim {
namespace {

/// The queue failed, and no colorer is to blame.
struct QueueFailure {
  std::exception_ptr cause;
};

}  // namespace

Worker::Worker(const Scenario& scenario, const Layout& layout, WorkQueue& queue)
    : scenario_(&scenario),
      layout_(&layout),
      queue_(&queue),
      segmenter_(layout, [this](Segment segment) { keep(std::move(segment)); }) {}

void Worker::work(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    const Assignment assignment = queue_->take();
    if (assignment.over) {
      return;
    }
    if (assignment.runs.empty()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    stride_ = 1;
    for (const RunId run : assignment.runs) {
      try {
        simulate(run, stop);
      } catch (const QueueFailure& failure) {
        std::rethrow_exception(failure.cause);
      } catch (...) {
        submit();
        rethrow_for_run(layout_->colorers[run.colorer],
                        fmt::format("point {}, replication {}", run.point, run.replication));
      }
    }
    submit();
  }
}

void Worker::simulate(RunId run, const std::stop_token& stop) {
  if (stop.stop_requested()) {
    return;
  }
  if (run.point != point_index_ || point_.has_drawn_graph) {
    point_ = scenario_->point(run.point, {run.replication});
    point_.conditions.warmup = layout_->points[run.point].warmup;
    point_index_ = run.point;
  }
  const auto start = Clock::now();

  segmenter_.start(run, point_.precision ? point_.precision->measure : nullptr);
  Simulation simulation(point_.conditions, run.replication, point_.colorers[run.colorer]);
  while (simulation.next_period(stop)) {
    if (const PeriodValues* values = simulation.recorded()) {
      segmenter_.add(*values);
    }
    count_period();
  }
  if (simulation.is_over()) {
    const std::chrono::duration<double> taken = Clock::now() - start;
    segmenter_.finish(taken.count(), simulation.tally().totals());
  }
}

/// Quick runs are handed in together, and a slow one at once.
void Worker::keep(Segment segment) {
  const bool slow = segment.seconds > 0.05;
  bytes_ += segment.bytes();
  segments_.push_back(std::move(segment));
  try {
    if (slow || bytes_ >= std::size_t{1} << 18U) {
      submit();
    }
  } catch (...) {
    throw QueueFailure{std::current_exception()};
  }
}

void Worker::submit() {
  queue_->periods += std::exchange(unreported_, 0);
  if (!segments_.empty()) {
    queue_->submit(segments_);
    segments_.clear();
    bytes_ = 0;
  }
}

void Worker::count_period() {
  if (++unreported_ >= stride_) {
    queue_->periods += std::exchange(unreported_, 0);
    const auto last = std::exchange(reported_, Clock::now());
    stride_ = reported_ - last < std::chrono::milliseconds(10) ? 2 * stride_ : (stride_ + 1) / 2;
  }
}

void rethrow_for_run(const std::string& colorer, const std::string& run) {
  std::string cause;
  try {
    throw;
  } catch (const std::bad_alloc&) {
    cause = "out of memory";
  } catch (const std::exception& error) {
    cause = error.what();
  } catch (...) {
    cause = "it threw something that is no std::exception";
  }
  throw std::runtime_error(
      fmt::format("colorer {} failed at {}: {}", in_quotes(colorer), run, cause));
}

}  // namespace chromasim
