#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "analysis/results/chunk_codec.hpp"
#include "analysis/results/tiling.hpp"
#include "analysis/statistics/measures.hpp"

namespace chromasim {

/// The part of one run that lies in one tile, on its way from a worker to the results file.
struct Segment {
  RunId run;
  std::size_t first_period = 0;
  /// If runs are long, a finished chunk for each series of the layout.
  std::vector<Bytes> chunks = {};
  /// Otherwise all values, series after series, as `append_values` writes them.
  Bytes values = {};

  // The rest is set on a run's last segment only.
  std::optional<double> seconds = std::nullopt;
  ByTotalAxis<Bytes> totals = {};
  /// What the run adds to the measure whose precision decides the number of replications.
  Observation watched = {};

  [[nodiscard]] std::size_t bytes() const;
};

/// Cuts the periods of runs into segments, and compresses those it can. It never calls HDF5.
class Segmenter {
 public:
  using Sink = std::function<void(Segment)>;

  /// `layout` must outlive it.
  Segmenter(const Layout& layout, Sink sink);

  /// `watched` may be null.
  void start(RunId run, const Measure* watched = nullptr);
  void add(const PeriodValues& values) {
    if (filled_ == tiling_.chunk().length) [[unlikely]] {
      sink_(cut());
    }
    for (Column& column : columns_) {
      column.cells[filled_] = values[column.series];
    }
    ++filled_;
  }
  /// Of `totals`, it keeps those that the layout has room for.
  void finish(double seconds, const AxisTotals& totals);

 private:
  struct Column {
    Series series;
    std::vector<double> cells;
    /// The last chunk, plain and packed. A constant series is packed only once.
    std::vector<double> last_cells = {};
    Bytes last_chunk = {};
  };

  Segment cut();
  const Bytes& pack(Column& column);

  const Layout* layout_;
  Tiling tiling_;
  Sink sink_;
  ChunkCodec codec_;
  std::vector<Column> columns_;
  ByTotalAxis<std::vector<Series>> total_series_;
  RunId run_;
  const Measure* watched_ = nullptr;
  RunTotals totals_;
  std::size_t first_period_ = 0;
  std::size_t filled_ = 0;
};

}  // namespace chromasim
