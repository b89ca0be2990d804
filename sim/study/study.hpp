#pragma once

#include <mutex>
#include <stop_token>

#include "analysis/results/checkpoint.hpp"
#include "sim/study/dispatcher.hpp"

namespace chromasim {

/// Is told the share of the work that is done, several times a second. Returns false to stop it.
using Watcher = std::function<bool(double)>;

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
  void write_results(const std::filesystem::path& path);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] std::size_t finished_runs() const { return dispatcher_.done().size(); }

  Assignment take() override;
  void submit(const std::vector<Segment>& segments) override;

 private:
  void find_warmups(std::atomic<std::size_t>& next, const std::stop_token& stop);
  double share_done();

  const Scenario* scenario_;
  Layout layout_;
  Checkpoint* checkpoint_;
  std::mutex mutex_;
  Dispatcher dispatcher_;
};

}  // namespace chromasim
