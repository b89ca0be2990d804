#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace chromasim {

/// Shows on standard error what is being done: the share and the time left where those are known,
/// and else the time so far. It draws from a thread of its own, so it moves on however long one
/// step of the work takes. It wipes itself when it is destroyed.
class ProgressBar {
 public:
  /// It stays silent unless it is `wanted` and standard error is a terminal.
  explicit ProgressBar(bool wanted, std::string label = {});
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// Starts anew for another step, unless that is the one at hand.
  void begin(const std::string& label);
  void show(double share);
  /// Wipes it for good.
  void finish();

 private:
  using Clock = std::chrono::steady_clock;

  void keep_drawing(const std::stop_token& stop);
  [[nodiscard]] std::string line() const;

  std::mutex mutex_;
  std::condition_variable_any stopped_;
  std::string label_;
  Clock::time_point start_ = Clock::now();
  double share_ = 0;
  std::jthread drawer_;  // last, so that it ends before the rest is destroyed
};

/// Returns `work()`, and shows `label` meanwhile if that takes long. `work` must print nothing.
template <class Work>
auto with_progress(const char* label, const Work& work) {
  const ProgressBar bar(true, label);
  return work();
}

/// For when Ctrl-C finds a colorer in a long decision: ends the program without waiting for it.
[[noreturn]] void exit_interrupted(ProgressBar& bar, const std::string& message);

}  // namespace chromasim
