#pragma once

#include <map>

#include "analysis/results/run_set.hpp"
#include "sim/study/share.hpp"
#include "sim/study/work_queue.hpp"

namespace chromasim {

/// Knows which runs are done, and which come next. Where replications follow a precision, it adds
/// them in rounds, each judged only when it is whole, so that the order of finishing has no say.
class Dispatcher {
 public:
  /// It enters the replications that it adds into `layout`. Both must outlive it.
  Dispatcher(const Scenario& scenario, Layout& layout, Share share);

  Assignment take();
  /// Takes a run's last segment. Runs of an earlier process come before the first `take`.
  void finish(const Segment& last);

  [[nodiscard]] const RunSet& done() const { return done_; }
  /// The periods of the runs planned so far and not done before the first `take`.
  [[nodiscard]] double planned_periods() const { return planned_periods_; }

 private:
  /// Replications `first` to `end` − 1 of a point, for every colorer.
  struct Round {
    std::size_t first = 0;
    std::size_t end = 0;
    RunId next = {};
  };

  [[nodiscard]] bool is_due(RunId run) const { return share_(run) && !done_.contains(run); }
  std::size_t count_due(std::size_t point, std::size_t first, std::size_t end);
  void open(std::size_t point, std::size_t first);
  bool extend(std::size_t point);
  [[nodiscard]] std::size_t batch_size(RunId first) const;

  const Scenario* scenario_;
  Layout* layout_;
  Share share_;
  RunSet done_;
  bool started_ = false;
  std::size_t next_point_ = 0;
  std::map<std::size_t, Round> rounds_;            // by point, while some runs are not handed out
  std::map<std::size_t, std::size_t> unfinished_;  // by point: runs of its open round
  std::map<std::size_t, std::vector<Observation>>
      watched_;  // by point, then replication and colorer
  RunId latest_;
  double latest_seconds_ = unknown;
  double planned_periods_ = 0;
};

}  // namespace chromasim
