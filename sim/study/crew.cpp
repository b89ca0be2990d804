#include "sim/study/crew.hpp"

#include <thread>
#include <utility>

#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>

namespace chromasim {

Crew::Crew(std::size_t threads, Job job)
    : job_(std::move(job)),
      working_(threads),
      pool_(std::make_unique<boost::asio::thread_pool>(threads)) {
  for (std::size_t i = 0; i < threads; ++i) {
    boost::asio::post(*pool_, [this] { work(); });
  }
}

Crew::~Crew() {
  stop();
  pool_->join();
}

bool Crew::wait(std::chrono::microseconds patience) {
  std::unique_lock lock(mutex_);
  return all_done_.wait_for(lock, patience, [&] { return working_ == 0; });
}

void Crew::join() {
  pool_->join();
  if (failure_) {
    std::rethrow_exception(failure_);
  }
}

void Crew::work() {
  std::exception_ptr failure;
  try {
    job_(stop_.get_token());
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
