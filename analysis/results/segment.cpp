#include "analysis/results/segment.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <utility>

namespace chromasim {

std::size_t Segment::bytes() const {
  std::size_t total = sizeof(Segment) + values.size();
  for (const Bytes& along_axis : totals.values) {
    total += along_axis.size();
  }
  for (const Bytes& chunk : chunks) {
    total += chunk.size();
  }
  return total;
}

Segmenter::Segmenter(const Layout& layout, Sink sink)
    : layout_(&layout), tiling_(layout.shape()), sink_(std::move(sink)) {
  for (const Series series : layout.series) {
    columns_.push_back({series, std::vector<double>(tiling_.chunk().length)});
  }
  for (const Axis axis : total_axes) {
    total_series_[axis] = layout.series_along(axis);
  }
}

void Segmenter::start(RunId run, const Measure* watched) {
  run_ = run;
  watched_ = watched;
  totals_ = {};
  first_period_ = 0;
  filled_ = 0;
}

void Segmenter::finish(double seconds, const AxisTotals& totals) {
  Segment last = cut();
  last.seconds = seconds;
  for (const Axis axis : total_axes) {
    const std::size_t length = layout_->length(axis, run_.point);
    if (totals[axis].empty() || length == 0) {
      continue;
    }
    std::vector<double> values = totals[axis];
    if (axis == Axis::sinr && length < sinr_bins) {
      // The lowest bin of this study takes all below it.
      const auto lowest = values.end() - static_cast<std::ptrdiff_t>(length);
      *lowest = std::accumulate(values.begin(), lowest + 1, 0.0);
      values.erase(values.begin(), lowest);
    }
    // A series that only other points have comes last, and is unknown here.
    values.resize(total_series_[axis].size() * length, unknown);
    for (std::size_t i = 0; i < total_series_[axis].size(); ++i) {
      append_values(last.totals[axis], std::span(values).subspan(i * length, length),
                    info(total_series_[axis][i]).real);
    }
  }
  if (watched_ != nullptr) {
    last.watched = {watched_->observe(totals_), watched_->trials_in(totals_)};
  }
  sink_(std::move(last));
}

Segment Segmenter::cut() {
  Segment segment{.run = run_, .first_period = first_period_};
  for (Column& column : columns_) {
    const auto values = std::span(column.cells).first(filled_);
    if (watched_ != nullptr) {
      totals_.add(column.series, values);
    }
    if (tiling_.has_long_runs()) {
      segment.chunks.push_back(pack(column));
    } else {
      segment.values.reserve(columns_.size() * filled_);
      append_values(segment.values, values, info(column.series).real);
    }
  }
  first_period_ += std::exchange(filled_, 0);
  return segment;
}

const Bytes& Segmenter::pack(Column& column) {
  const std::span cells(column.cells);
  std::fill(cells.subspan(filled_).begin(), cells.end(), unknown);
  if (column.last_cells.empty() ||
      std::memcmp(cells.data(), column.last_cells.data(), cells.size_bytes()) != 0) {
    column.last_chunk = codec_.pack(cells, info(column.series).real);
    column.last_cells.resize(cells.size());
    column.last_cells.swap(column.cells);
  }
  return column.last_chunk;
}

}  // namespace chromasim
