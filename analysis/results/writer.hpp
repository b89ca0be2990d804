#pragma once

#include <filesystem>

#include "analysis/results/segment.hpp"
#include "analysis/results/series_writer.hpp"

namespace chromasim {

/// Streams segments, in any order, into a new results file. Only one thread may use it.
/// Throws `h5::Error` when the file cannot be written.
class ResultsWriter {
 public:
  /// `layout` and `coming`, the runs that will be written, must outlive it.
  ResultsWriter(const std::filesystem::path& path, const Layout& layout, const RunSet& coming);

  void write(Segment segment);
  /// Completes the file. Other runs than those announced stay marked as not done.
  void close();

 private:
  h5::Handle file_;
  SeriesWriter periods_;
  std::vector<SeriesWriter> totals_;  // as in `total_axes`
  SeriesWriter seconds_;
};

}  // namespace chromasim
