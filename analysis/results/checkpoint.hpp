#pragma once

#include <chrono>
#include <functional>
#include <mutex>

#include "analysis/results/journal.hpp"
#include "analysis/results/run_set.hpp"
#include "analysis/results/segment.hpp"

namespace chromasim {

/// A study under way: a journal of its layout, then of segments as they come. The results file is
/// made from it.
class Checkpoint {
 public:
  struct Header {
    Layout layout;
    /// Whether the study was begun with leave to replace its output.
    bool replace = false;
  };

  static std::filesystem::path beside(const std::filesystem::path& results) {
    return results.string() + ".checkpoint";
  }

  Checkpoint(const std::filesystem::path& path, Journal::Access access)
      : journal_(path, access), owned_(access == Journal::Access::write) {}
  /// A checkpoint that was opened to write, and holds no finished run, is removed.
  ~Checkpoint();

  [[nodiscard]] const std::filesystem::path& path() const { return journal_.path(); }

  /// Nothing if the file is new, or was cut before its first run.
  std::optional<Header> header();
  /// Visits every sound segment, oldest first. Those of a run that was stopped may come twice.
  void read(const std::function<void(Segment&)>& visit);

  /// Starts anew.
  void begin(const Layout& layout, bool replace);
  /// Goes on after the last sound segment. It visits them, as `read` does.
  void resume(const std::function<void(Segment&)>& visit);
  /// Any thread may call it.
  void add(const std::vector<Segment>& segments);
  /// Makes sure that the disk has all, unless that was done less than `interval` ago.
  void sync(std::chrono::seconds interval = {});
  /// Its runs are safe elsewhere, or not wanted.
  void discard() { worth_keeping_ = false; }

  /// Writes the runs of `done` as a results file.
  void write_results(const std::filesystem::path& path, const Layout& layout, const RunSet& done,
                     const std::function<void()>& on_segment = {});
  /// Writes whatever it holds as a results file that is marked partial.
  /// Returns the number of finished runs.
  std::size_t write_partial_results(const std::filesystem::path& path);

 private:
  Journal journal_;
  std::mutex mutex_;
  bool owned_;
  bool of_release_1_ = false;
  bool before_release_3_ = false;
  bool worth_keeping_ = true;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace chromasim
