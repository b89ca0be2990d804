#pragma once

#include <chrono>
#include <limits>
#include <stop_token>

#include "sim/engine/simulation.hpp"
#include "sim/scenario/scenario.hpp"
#include "sim/study/work_queue.hpp"

namespace chromasim {

/// Simulates the runs that a queue gives it.
class Worker {
 public:
  /// `layout` is the scenario's, with the warm-ups settled. All three must outlive it.
  Worker(const Scenario& scenario, const Layout& layout, WorkQueue& queue);

  /// Goes on until the study is over or stopped. A failure is thrown with the run's name in its
  /// message, after the finished runs are handed in.
  void work(const std::stop_token& stop);

 private:
  using Clock = std::chrono::steady_clock;

  void simulate(RunId run, const std::stop_token& stop);
  void keep(Segment segment);
  void submit();
  void count_period();

  const Scenario* scenario_;
  const Layout* layout_;
  WorkQueue* queue_;
  Segmenter segmenter_;
  std::size_t point_index_ = std::numeric_limits<std::size_t>::max();
  Point point_;

  std::vector<Segment> segments_;
  std::size_t bytes_ = 0;
  /// Periods are reported in strides that grow while they are quick, to keep threads apart.
  std::uint64_t unreported_ = 0;
  std::uint64_t stride_ = 1;
  Clock::time_point reported_ = Clock::now();
};

/// Names the colorer and the run in the exception being handled, and throws that.
[[noreturn]] void rethrow_for_run(const std::string& colorer, const std::string& run);

}  // namespace chromasim
