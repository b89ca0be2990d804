#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <stop_token>

namespace boost::asio {
class thread_pool;  // NOLINT(readability-identifier-naming): Boost names it
}

namespace chromasim {

/// Threads that all do one job. The first failure stops the others, and so does destroying it.
class Crew {
 public:
  using Job = std::function<void(const std::stop_token&)>;

  Crew(std::size_t threads, Job job);
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew();

  /// Returns whether all are done, after waiting for that no longer than `patience`.
  bool wait(std::chrono::microseconds patience);
  void stop() { stop_.request_stop(); }
  [[nodiscard]] bool stopping() const { return stop_.stop_requested(); }
  /// Waits for all, and throws the first failure among them.
  void join();

 private:
  void work();

  Job job_;
  std::stop_source stop_;
  std::mutex mutex_;
  std::condition_variable all_done_;
  std::size_t working_;
  std::exception_ptr failure_;
  std::unique_ptr<boost::asio::thread_pool> pool_;
};

}  // namespace chromasim
