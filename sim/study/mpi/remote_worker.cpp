#include "sim/study/mpi/remote_worker.hpp"

#include <mutex>

#include "sim/study/identity.hpp"
#include "sim/study/mpi/protocol.hpp"
#include "sim/study/thread_pool.hpp"
#include "sim/study/worker.hpp"

namespace chromasim {
namespace {

/// Rank 0's queue, seen from another rank.
class RemoteQueue final : public WorkQueue {
 public:
  explicit RemoteQueue(Transport& transport) : transport_(&transport) {}

  Assignment take() override {
    Reply reply = ask({.kind = Request::Kind::take});
    reply.assignment.over |= reply.stop;
    return reply.assignment;
  }

  /// Small segments travel with the next request, which is at most a moment away.
  void submit(const std::vector<Segment>& segments) override {
    std::unique_lock lock(mutex_);
    unsent_.insert(unsent_.end(), segments.begin(), segments.end());
    for (const Segment& segment : segments) {
      unsent_bytes_ += segment.bytes();
    }
    if (unsent_bytes_ >= std::size_t{1} << 20U) {
      lock.unlock();
      ask({});
    }
  }

  Reply ask(Request request) {
    const std::lock_guard lock(mutex_);
    request.segments = std::exchange(unsent_, {});
    unsent_bytes_ = 0;
    request.periods = periods.exchange(0);
    transport_->send(0, encode(request));
    for (Backoff backoff;; backoff.pause()) {
      if (const auto message = transport_->poll()) {
        Reply reply;
        decode(message->bytes, reply);
        return reply;
      }
    }
  }

 private:
  Transport* transport_;
  std::mutex mutex_;
  std::vector<Segment> unsent_;
  std::size_t unsent_bytes_ = 0;
};

/// Returns false if this rank was interrupted.
bool work_for(RemoteQueue& queue, const Scenario& scenario, const Layout& layout,
              std::size_t threads, const std::function<bool()>& interrupted) {
  if (const auto difference = study_difference(layout, scenario.layout())) {
    throw std::runtime_error("its study differs from rank 0's: " + *difference);
  }
  ThreadPool pool(threads,
                  [&](const std::stop_token& stop) { Worker(scenario, layout, queue).work(stop); });
  bool stopped = false;
  while (!pool.wait(std::chrono::milliseconds(500))) {
    stopped = stopped || interrupted();
    if (queue.ask({}).stop || stopped) {
      pool.stop();
    }
  }
  pool.join();
  return !stopped;
}

}  // namespace

void work_for_rank_0(Transport& transport, const std::function<Scenario()>& load,
                     std::size_t threads, const std::function<bool()>& interrupted) {
  RemoteQueue queue(transport);
  Request last{.kind = Request::Kind::leave};
  try {
    const Reply welcome = queue.ask({.kind = Request::Kind::join});
    if (welcome.layout && !work_for(queue, load(), *welcome.layout, threads, interrupted)) {
      last.kind = Request::Kind::interrupted;
    }
  } catch (const std::exception& error) {
    last = {.kind = Request::Kind::failed, .failure = error.what()};
  }
  queue.ask(last);
}

}  // namespace chromasim
