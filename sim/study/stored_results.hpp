#pragma once

#include "analysis/results/reader.hpp"
#include "analysis/results/scratch_folder.hpp"
#include "sim/support/interrupts.hpp"

namespace chromasim {

/// A results file. A checkpoint, named itself or in place of results that do not exist yet, is
/// written to a temporary file as partial results. A reader that has opened it may outlive this.
class StoredResults {
 public:
  explicit StoredResults(const std::filesystem::path& path);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

 private:
  std::filesystem::path path_;
  std::vector<std::string> notes_;
  std::optional<Interrupts> interrupts_;  // so that no signal leaves the folder behind
  std::optional<ScratchFolder> scratch_;
};

}  // namespace chromasim
