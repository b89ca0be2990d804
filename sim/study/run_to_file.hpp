#pragma once

#include "chromasim/study.hpp"
#include "sim/study/study.hpp"

namespace chromasim {

/// What only our own front ends ask for.
struct RunExtras {
  Shard shard = {};
  RemoteWorkers* remote = nullptr;
  /// Gets the number of finished runs that a resumed study starts from.
  std::function<void(std::size_t)> on_resume = [](std::size_t /*runs*/) {};
  StudyHooks hooks = {};
  /// Whether to resume though the program's own parts have other checksums.
  bool trusts_parts = false;
  /// Whether the output's folder will be removed, so that no message should point to it.
  bool is_temporary = false;
};

struct RunReport {
  std::filesystem::path output;
  /// Nothing if the results were complete already.
  std::optional<std::size_t> runs;
};

/// Starts or resumes a study, and publishes its results.
RunReport run_to_file(const Scenario& scenario, RunOptions options, const RunExtras& extras = {});

}  // namespace chromasim
