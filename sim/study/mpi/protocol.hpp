#pragma once

#include <algorithm>
#include <chrono>
#include <thread>

#include "analysis/results/wire.hpp"
#include "sim/study/work_queue.hpp"

// Rank 0 is the coordinator, and the others are its workers. A worker asks, and waits for the
// reply.

namespace chromasim {

struct Request {
  enum class Kind : std::uint8_t { join, take, report, leave, interrupted, failed };

  void serialize(auto& archive) { archive(kind, segments, periods, failure); }

  Kind kind = Kind::report;
  std::vector<Segment> segments = {};
  /// Simulated since the last request.
  std::uint64_t periods = 0;
  std::string failure = {};
};

struct Reply {
  void serialize(auto& archive) { archive(layout, assignment.runs, assignment.over, stop); }

  /// For `join`.
  std::optional<Layout> layout = std::nullopt;
  Assignment assignment = {};
  bool stop = false;
};

/// Sleeps between polls, ever longer, so that a waiting rank leaves its core to the workers.
class Backoff {
 public:
  void pause() {
    std::this_thread::sleep_for(pause_);
    pause_ = std::min(2 * pause_, std::chrono::microseconds(1000));
  }

 private:
  std::chrono::microseconds pause_{20};
};

}  // namespace chromasim
