#include "sim/plan/plan_search.hpp"

#include <atomic>
#include <chrono>
#include <numeric>

#include "sim/study/thread_pool.hpp"
#include "sim/support/cores.hpp"

namespace chromasim {
namespace {

using PlanClock = std::chrono::steady_clock;

double seconds_since(PlanClock::time_point start) {
  return std::chrono::duration<double>(PlanClock::now() - start).count();
}

}  // namespace

PlanSearch::PlanSearch(const PlanOptions& options, std::uint64_t seed, double whole)
    : options_(&options),
      seed_(seed),
      threads_(options.threads > 0 ? options.threads : available_cores()),
      whole_(whole) {}

void PlanSearch::run_all(std::size_t runs, double part, const Run& run) {
  if (!report(done_)) {
    return;
  }
  seed_ = split_seed(seed_, 0);
  const std::size_t threads = std::min(threads_, runs);
  const double seconds = options_->seconds.value_or(0) * part * static_cast<double>(threads) /
                         static_cast<double>(runs);
  std::vector<std::atomic<double>> shares(runs);
  std::atomic<std::size_t> next = 0;

  const auto work = [&](const std::stop_token& stop) {
    for (std::size_t number = next++; number < runs && !stop.stop_requested(); number = next++) {
      run(number, split_seed(seed_, number + 1), [&, begun = PlanClock::now()](double counted) {
        const double share = options_->seconds ? seconds_since(begun) / seconds : counted;
        shares[number].store(std::min(share, 1.0), std::memory_order_relaxed);
        return stop.stop_requested() ? 1 : share;
      });
    }
  };
  ThreadPool pool(threads, work);
  while (!pool.wait(std::chrono::milliseconds(50))) {
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    if (!report(done_ + part * sum / static_cast<double>(runs))) {
      pool.stop();
    }
  }
  pool.join();
  done_ += part;
}

bool PlanSearch::report(double done) {
  if (!was_interrupted_ && options_->progress) {
    was_interrupted_ = !options_->progress(std::min(done / whole_, 1.0));
  }
  return !was_interrupted_;
}

}  // namespace chromasim
