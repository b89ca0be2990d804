// The hold model: take the next event, and schedule one an exponential time later.
// Usage: bench_queue PENDING. Prints nanoseconds a hold for our queue, std::priority_queue, and
// ns-3's heap, map, priority queue and calendar. Its list takes linear time, and is left out.

#include <cmath>
#include <queue>
#include <string>

#include <fmt/ranges.h>
#include <ns3/calendar-scheduler.h>
#include <ns3/heap-scheduler.h>
#include <ns3/map-scheduler.h>
#include <ns3/priority-queue-scheduler.h>

#include "sim/engine/event_queue.hpp"
#include "sim/models/traffic/duration.hpp"
#include "tests/bench/stopwatch.hpp"

namespace chromasim {
namespace {

struct OurQueue {
  void schedule(double time) { queue.schedule({.time = time}); }
  double advance() { return queue.advance().time; }

  EventQueue queue;
};

struct StandardQueue {
  using Entry = std::pair<double, std::uint64_t>;

  void schedule(double time) { queue.emplace(time, scheduled++); }
  double advance() {
    const double time = queue.top().first;
    queue.pop();
    return time;
  }

  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  std::uint64_t scheduled = 0;
};

template <class Scheduler>
struct Ns3Queue {
  static constexpr double ticks = 1e9;

  void schedule(double time) {
    queue->Insert(
        {.impl = nullptr, .key = {static_cast<std::uint64_t>(time * ticks), scheduled++, 0}});
  }
  double advance() { return static_cast<double>(queue->RemoveNext().key.m_ts + 1) / ticks; }

  ns3::Ptr<Scheduler> queue = ns3::CreateObject<Scheduler>();
  std::uint32_t scheduled = 0;
};

/// The waits are drawn beforehand. The first `pending` fill the queue.
template <class Queue>
std::function<double()> hold_model(std::size_t pending, const std::vector<double>& waits) {
  return [pending, &waits] {
    Queue queue;
    for (std::size_t i = 0; i < pending; ++i) {
      queue.schedule(waits[i]);
    }
    const Stopwatch watch;
    for (std::size_t i = pending; i < waits.size(); ++i) {
      queue.schedule(queue.advance() + waits[i]);
    }
    return 1e9 * watch.seconds() / static_cast<double>(waits.size() - pending);
  };
}

void compare_queues(std::size_t pending) {
  Random random(1);
  std::vector<double> waits(pending + 1'000'000);
  std::generate(waits.begin(), waits.end(), [&] { return draw_exponential(random); });
  const auto times =
      medians({hold_model<OurQueue>(pending, waits), hold_model<StandardQueue>(pending, waits),
               hold_model<Ns3Queue<ns3::HeapScheduler>>(pending, waits),
               hold_model<Ns3Queue<ns3::MapScheduler>>(pending, waits),
               hold_model<Ns3Queue<ns3::PriorityQueueScheduler>>(pending, waits),
               hold_model<Ns3Queue<ns3::CalendarScheduler>>(pending, waits)},
              3);
  fmt::print("{:.1f}\n", fmt::join(times, " "));
}

}  // namespace
}  // namespace chromasim

int main(int argc, char** argv) try {
  chromasim::compare_queues(argc > 1 ? std::stoul(argv[1]) : 100);
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
