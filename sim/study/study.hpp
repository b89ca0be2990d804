#pragma once

#include <mutex>
#include <stop_token>

#include "analysis/results/checkpoint.hpp"
#include "sim/study/dispatcher.hpp"
#include "sim/study/thread_pool.hpp"

namespace chromasim {

/// Is told the share of the work that is done, several times a second. Returns false to stop it.
using Watcher = std::function<bool(double)>;

/// What a front end may want to hear besides the progress. Both are called as a `Watcher` is.
struct StudyHooks {
  /// A step begins: its name, or an empty one for the runs themselves.
  std::function<void(const std::string&)> on_step = [](const std::string& /*name*/) {};
  /// The work was told to stop a second ago, and a colorer is still in its decision. It gets the
  /// message for the user. No temporary file is left by then, so it may end the process; if it is
  /// not set, the study waits.
  std::function<void(const std::string&)> on_stuck = nullptr;
};

/// Does `job` on so many threads, while this one asks `goes_on`. Returns false if that stopped it.
bool run_watched(std::size_t threads, const ThreadPool::Job& job,
                 const std::function<bool()>& goes_on, const std::function<void()>& on_stuck);

/// Carries out a scenario's runs, or a share of them, and keeps them in a checkpoint.
class Study final : public WorkQueue {
 public:
  /// `layout` is the scenario's, or that of the checkpoint to resume. The references must outlive
  /// it.
  Study(const Scenario& scenario, Layout layout, Share share, Checkpoint& checkpoint);

  /// Settles the automatic warm-ups, and starts the checkpoint anew. Returns false if it was
  /// stopped.
  bool begin(bool replace, std::size_t threads, const Watcher& watch);
  /// Takes over the runs that the checkpoint holds.
  void resume();
  /// Does all that is missing, with the `remote` workers if there are any. Returns false if it
  /// was stopped. However it ends, the checkpoint has the finished runs.
  bool run(std::size_t threads, const Watcher& watch, RemoteWorkers* remote = nullptr);
  /// Throws `Interrupted` if `watch`, which may be empty, stops it.
  void write_results(const std::filesystem::path& path, const Watcher& watch = {});
  /// `action` is called if the threads are still at work a second after they were told to stop.
  void on_stuck(std::function<void()> action) { on_stuck_ = std::move(action); }

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] std::size_t finished_runs() const;

  Assignment take() override;
  void submit(const std::vector<Segment>& segments) override;

 private:
  void find_warmups(std::atomic<std::size_t>& next, const std::stop_token& stop);
  void review_warmups();
  double share_done();

  const Scenario* scenario_;
  Layout layout_;
  Checkpoint* checkpoint_;
  std::function<void()> on_stuck_;
  mutable std::mutex mutex_;
  Dispatcher dispatcher_;
};

}  // namespace chromasim
