#pragma once

#include <optional>

#include "analysis/results/reader.hpp"
#include "analysis/results/scratch_folder.hpp"
#include "sim/cli/commands.hpp"
#include "sim/cli/interrupts.hpp"
#include "sim/scenario/scenario.hpp"

// What the commands' arguments name.

namespace chromasim {

ScenarioSource scenario_source(const ScenarioOptions& options);
/// Unless it is `quiet`, it says what the input files' readers folded or ignored.
Scenario load_scenario(const ScenarioOptions& options, bool quiet);

/// A results file. A checkpoint, named itself or in place of results that do not exist yet, is read
/// as partial results.
class ResultsFile {
 public:
  explicit ResultsFile(const std::filesystem::path& path);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  std::optional<Interrupts> interrupts_;  // so that no signal leaves the folder behind
  std::optional<ScratchFolder> scratch_;
};

/// A temporary file stays readable after its name is gone.
inline ResultsReader open_results(const std::filesystem::path& path) {
  return ResultsReader(ResultsFile(path).path());
}

}  // namespace chromasim
