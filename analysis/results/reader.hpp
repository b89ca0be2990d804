#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>

#include "analysis/results/chunk_codec.hpp"
#include "analysis/results/hdf5.hpp"
#include "analysis/results/tiling.hpp"

namespace chromasim {

/// Reads a results file with one tile of each series in memory, so it is fastest when runs are
/// visited in order. Every failure is a `ResultsError` that names the file.
class ResultsReader {
 public:
  explicit ResultsReader(const std::filesystem::path& path);
  /// Reads the same open file, with tiles of its own.
  ResultsReader(const ResultsReader& other);
  ResultsReader& operator=(const ResultsReader&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] const Layout& layout() const { return layout_; }
  /// `notice` is called before each tile is read from the file. It may throw to end a long task.
  void before_each_read(std::function<void()> notice) { notice_ = std::move(notice); }

  /// Nothing if the run is not done.
  std::optional<double> seconds(RunId run);
  /// The values of a finished run from `first` (from 0) to the end of the run or of the tile. The
  /// next call for the same series invalidates them.
  std::span<const double> values(Series series, RunId run, std::size_t first);
  /// The series along one of `total_axes`, one after the other.
  std::vector<double> totals(Axis axis, RunId run);

 private:
  struct Column {
    h5::Handle dataset;
    Tiling tiling{Shape{}};
    /// False once another tool has rewritten the file with other chunks or filters.
    bool packed_by_us = false;
    Tile tile = {};
    std::vector<double> cells = {};
  };

  void read_layout();
  void open(Series series);
  void load(Series series, const Tile& tile);
  bool load_chunk(Series series, const h5::Extent& corner);
  [[noreturn]] void fail(const std::string& problem) const;

  std::filesystem::path path_;
  h5::Handle file_;
  Layout layout_;
  ChunkCodec codec_;
  Bytes packed_;
  BySeries<Column> columns_;
  std::function<void()> notice_;
};

}  // namespace chromasim
