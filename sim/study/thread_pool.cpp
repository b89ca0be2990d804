#include "sim/study/thread_pool.hpp"

namespace chromasim {

ThreadPool::ThreadPool(std::size_t threads, const Job& job) : working_(threads) {
  try {
    while (threads_.size() < threads) {
      threads_.emplace_back([this, job] { work(job); });
    }
  } catch (...) {
    stop();
    throw;
  }
}

bool ThreadPool::wait(std::chrono::microseconds patience) {
  std::unique_lock lock(mutex_);
  return all_done_.wait_for(lock, patience, [&] { return working_ == 0; });
}

void ThreadPool::join() {
  threads_.clear();
  if (failure_) {
    std::rethrow_exception(failure_);
  }
}

void ThreadPool::work(const Job& job) {
  std::exception_ptr failure;
  try {
    job(stop_.get_token());
  } catch (...) {
    failure = std::current_exception();
    stop();
  }
  const std::lock_guard lock(mutex_);
  failure_ = failure_ ? failure_ : failure;
  if (--working_ == 0) {
    all_done_.notify_all();
  }
}

}  // namespace chromasim
