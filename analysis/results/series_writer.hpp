#pragma once

#include <map>

#include "analysis/results/chunk_codec.hpp"
#include "analysis/results/hdf5.hpp"
#include "analysis/results/run_set.hpp"
#include "analysis/results/tiling.hpp"

namespace chromasim {

/// Writes the series that share an axis, from runs that come in any order.
class SeriesWriter {
 public:
  /// `layout` and `coming`, the runs that will be written, must outlive it.
  SeriesWriter(hid_t file, const Layout& layout, Axis axis, const RunSet& coming);

  /// A finished chunk for each series.
  void write_chunks(RunId run, std::size_t first, const std::vector<Bytes>& chunks);
  /// All of a run's values, as `append_values` writes them.
  void write_values(RunId run, Bytes values);
  void close();

 private:
  /// A tile of which some runs are still to come.
  struct OpenTile {
    std::size_t missing = 0;
    std::vector<Bytes> rows;
  };

  void flush(const Tile& tile, const std::vector<Bytes>& rows);
  void write_chunk(std::size_t series, RunId corner, std::size_t first, const Bytes& chunk);

  const Layout* layout_;
  const RunSet* coming_;
  Axis axis_;
  Tiling tiling_;
  ChunkCodec codec_;
  std::vector<Series> series_;
  std::vector<h5::Handle> datasets_;
  std::map<std::size_t, OpenTile> open_;  // by first run
};

}  // namespace chromasim
