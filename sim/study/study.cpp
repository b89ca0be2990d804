#include "sim/study/study.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/statistics/drift.hpp"
#include "sim/study/thread_pool.hpp"
#include "sim/study/warmup.hpp"
#include "sim/study/worker.hpp"

namespace chromasim {
namespace {

constexpr std::chrono::milliseconds watch_interval{100};
constexpr std::chrono::seconds sync_interval{2};
constexpr std::chrono::seconds time_to_stop{1};

}  // namespace

bool run_watched(std::size_t threads, const ThreadPool::Job& job,
                 const std::function<bool()>& goes_on, const std::function<void()>& on_stuck) {
  ThreadPool pool(threads, job);
  while (!pool.wait(watch_interval)) {
    if (!goes_on()) {
      pool.stop();
      if (on_stuck && !pool.wait(time_to_stop)) {
        on_stuck();
      }
      return false;
    }
  }
  pool.join();
  return true;
}

Study::Study(const Scenario& scenario, Layout layout, Share share, Checkpoint& checkpoint)
    : scenario_(&scenario),
      layout_(std::move(layout)),
      checkpoint_(&checkpoint),
      dispatcher_(scenario, layout_, std::move(share)) {}

bool Study::begin(bool replace, std::size_t threads, const Watcher& watch) {
  if (!scenario_->auto_warmups().empty()) {
    std::atomic<std::size_t> next = 0;
    const auto pilots = [&](const std::stop_token& stop) { find_warmups(next, stop); };
    const auto goes_on = [&] { return watch(0); };
    if (!run_watched(threads, pilots, goes_on, on_stuck_)) {
      return false;
    }
    review_warmups();
  }
  checkpoint_->begin(layout_, replace);
  return true;
}

/// A point's warm-up is the longest that a colorer needs.
void Study::find_warmups(std::atomic<std::size_t>& next, const std::stop_token& stop) {
  const std::vector<std::size_t>& points = scenario_->auto_warmups();
  const std::size_t colorers = layout_.colorers.size();
  const std::vector<Series> series = measured_series(layout_);
  for (std::size_t job = next++; job < points.size() * colorers && !stop.stop_requested();
       job = next++) {
    const std::size_t point = points[job / colorers];
    const std::size_t colorer = job % colorers;

    try {
      const std::size_t warmup = find_warmup(scenario_->point(point), colorer, series, stop);
      const std::lock_guard lock(mutex_);
      layout_.points[point].warmup = std::max(layout_.points[point].warmup, warmup);
    } catch (...) {
      rethrow_for_run(layout_.colorers[colorer], fmt::format("point {}, in a pilot run", point));
    }
  }
}

void Study::review_warmups() {
  for (const std::size_t index : scenario_->auto_warmups()) {
    Point point = scenario_->point(index);
    std::size_t& warmup = layout_.points[index].warmup;
    warmup = allow_for_outages(point, warmup);
    point.conditions.warmup = warmup;
    for (const std::string& warning : point.review()) {
      layout_.add_warning(warning);
    }
  }
}

void Study::resume() {
  checkpoint_->resume([&](const Segment& segment) {
    if (segment.seconds) {
      dispatcher_.finish(segment);
    }
  });
}

bool Study::run(std::size_t threads, const Watcher& watch, RemoteWorkers* remote) {
  const Layout planned = layout_;  // the dispatcher changes ours meanwhile
  ThreadPool pool(
      threads, [&](const std::stop_token& stop) { Worker(*scenario_, planned, *this).work(stop); });
  bool stopped = false;
  for (bool done = false; !done;) {
    if (remote != nullptr) {
      const bool helping = remote->serve(planned, *this, watch_interval);
      done = pool.wait(helping ? std::chrono::milliseconds(0) : watch_interval) && !helping;
    } else {
      done = pool.wait(watch_interval);
    }
    checkpoint_->sync(sync_interval);
    stopped =
        stopped || (!done && !watch(share_done())) || (remote != nullptr && remote->interrupted);
    if (stopped || pool.stopping() || (remote != nullptr && !remote->failure.empty())) {
      pool.stop();
      if (remote != nullptr) {
        remote->stopping = true;
      }
    }
    if (stopped && remote == nullptr && on_stuck_ && !pool.wait(time_to_stop)) {
      checkpoint_->sync();
      on_stuck_();
    }
  }
  if (stopped) {
    checkpoint_->sync();
  }
  pool.join();
  if (remote != nullptr && !remote->failure.empty()) {
    throw std::runtime_error(remote->failure);
  }
  return !stopped;
}

void Study::write_results(const std::filesystem::path& path, const Watcher& watch) {
  layout_.partial = layout_.shard.count > 1 || finished_runs() < layout_.planned_runs();
  auto watched = std::chrono::steady_clock::now();
  checkpoint_->write_results(path, layout_, dispatcher_.done(), [&] {
    if (const auto now = std::chrono::steady_clock::now();
        watch && now - watched >= watch_interval) {
      watched = now;
      if (!watch(1)) {
        throw Interrupted("");
      }
    }
  });
}

std::size_t Study::finished_runs() const {
  const std::lock_guard lock(mutex_);
  return dispatcher_.done().size();
}

Assignment Study::take() {
  const std::lock_guard lock(mutex_);
  return dispatcher_.take();
}

void Study::submit(const std::vector<Segment>& segments) {
  checkpoint_->add(segments);
  const std::lock_guard lock(mutex_);
  for (const Segment& segment : segments) {
    if (segment.seconds) {
      dispatcher_.finish(segment);
    }
  }
}

double Study::share_done() {
  const std::lock_guard lock(mutex_);
  return static_cast<double>(periods) / std::max(dispatcher_.planned_periods(), 1.0);
}

}  // namespace chromasim
