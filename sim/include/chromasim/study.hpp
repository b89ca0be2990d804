// Whole studies from C++: link `chromasim::study`. A failure is a `std::exception` with the message
// that the program would print.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "chromasim/plugin.hpp"

namespace chromasim {

/// A scenario: a YAML `file`, or else YAML `text`, whose paths start from the current folder.
struct StudySource {
  std::filesystem::path file = {};
  std::string text = {};
  /// `KEY=VALUE`, as after `--set`.
  std::vector<std::string> changes = {};
  /// Plug-ins to load, and the program's own colorers and parts.
  std::vector<std::string> plugins = {};
  Plugin own = {};
  /// Texts that stand in for the files of these paths. The results keep them.
  std::map<std::string, std::string> inputs = {};
  /// For any of `own`, by name: a text that changes whenever its behavior does, such as a version.
  /// A study is resumed only with the same ones.
  std::map<std::string, std::string> own_versions = {};
};

/// How `run_study` runs a study. Nothing here changes its data.
struct RunOptions {
  /// NAME.h5 by default.
  std::filesystem::path output = {};
  /// 0 stands for all cores.
  std::size_t threads = 0;
  /// Whether to go on from the checkpoint of a study that was stopped.
  bool resume = false;
  /// Whether to replace results or a checkpoint that exist already.
  bool force = false;
  /// Gets the share that is done, on the calling thread, several times a second. Returns false to
  /// stop the study.
  std::function<bool(double)> progress = {};
};

/// The study was stopped. Its finished runs are kept for `resume`.
class Interrupted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// As `chromasim run`. Returns the path of the results.
std::filesystem::path run_study(const StudySource& source, const RunOptions& options = {});

/// A row for each point and colorer, and the reasons why they may mislead.
struct StudySummary {
  /// By the columns of `summary --format csv`. What has no value is NaN.
  std::vector<std::map<std::string, Value>> rows;
  std::vector<std::string> warnings;
};

/// As `chromasim summary`.
StudySummary summarize_study(const std::filesystem::path& results);

/// Which run `replay_run` simulates again. Points and replications count from 0.
struct ReplayOptions {
  std::size_t point = 0;
  /// May be empty if the study has only one.
  std::string colorer = {};
  std::size_t replication = 0;
  /// The period whose colored graph is written in place of the events, or 0.
  std::size_t snapshot = 0;
  /// The scenario's folder, if it has moved.
  std::string inputs = {};
  /// As the study had them.
  std::vector<std::string> plugins = {};
  Plugin own = {};
  /// Gets the share that is done after each period. Returns false to stop with `Interrupted`.
  std::function<bool(double)> progress = {};
};

/// As `chromasim replay`. Returns its warnings.
std::vector<std::string> replay_run(const std::filesystem::path& path, const ReplayOptions& options,
                                    std::ostream& out);

}  // namespace chromasim
