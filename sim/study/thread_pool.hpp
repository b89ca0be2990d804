#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>
#include <vector>

namespace chromasim {

/// Threads that all do one job. The first failure stops the others, and so does destroying it.
class ThreadPool {
 public:
  using Job = std::function<void(const std::stop_token&)>;

  ThreadPool(std::size_t threads, const Job& job);
  ~ThreadPool() { stop(); }

  /// Returns whether all are done, after waiting for that no longer than `patience`.
  bool wait(std::chrono::microseconds patience);
  void stop() { stop_.request_stop(); }
  [[nodiscard]] bool stopping() const { return stop_.stop_requested(); }
  /// Waits for all, and throws the first failure among them.
  void join();

 private:
  void work(const Job& job);
  std::stop_source stop_;
  std::mutex mutex_;
  std::condition_variable all_done_;
  std::size_t working_;
  std::exception_ptr failure_;
  std::vector<std::jthread> threads_;  // last, so that they end before the rest is destroyed
};

}  // namespace chromasim
