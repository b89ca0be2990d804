#pragma once

#include <atomic>
#include <chrono>
#include <vector>

#include "analysis/results/segment.hpp"

namespace chromasim {

struct Assignment {
  /// Of one point and colorer. If there are none, ask again soon, unless it is all `over`.
  std::vector<RunId> runs = {};
  bool over = false;
};

/// Where workers get their runs and hand in what comes of them. Threads share it.
class WorkQueue {
 public:
  virtual ~WorkQueue() = default;

  virtual Assignment take() = 0;
  virtual void submit(const std::vector<Segment>& segments) = 0;

  /// The periods simulated so far, warm-up included.
  std::atomic<std::uint64_t> periods = 0;
};

/// Workers in other processes.
class RemoteWorkers {
 public:
  virtual ~RemoteWorkers() = default;

  /// Passes their requests to `queue` for a while. Returns whether any is still there.
  virtual bool serve(const Layout& layout, WorkQueue& queue,
                     std::chrono::milliseconds duration) = 0;

  /// Once it is set, they are told to stop.
  bool stopping = false;
  /// Whether one of them was interrupted, and the first failure among them.
  bool interrupted = false;
  std::string failure;
};

}  // namespace chromasim
