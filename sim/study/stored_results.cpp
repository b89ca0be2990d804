#include "sim/study/stored_results.hpp"

#include "analysis/results/checkpoint.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {

StoredResults::StoredResults(const std::filesystem::path& path) : path_(path) {
  const std::filesystem::path beside = Checkpoint::beside(path);
  const bool under_way = Journal::recognise(beside);
  std::error_code ignored;
  const std::filesystem::path source = under_way && !exists(path, ignored) ? beside : path;
  if (Journal::recognise(source)) {
    interrupts_.emplace();
    path_ = scratch_.emplace() / "partial.h5";
    Checkpoint(source, Journal::Access::read).write_partial_results(path_);
  } else if (under_way) {
    notes_ = {"these are the earlier results; an unfinished study is in " +
              printable(beside.string())};
  }
}

}  // namespace chromasim
