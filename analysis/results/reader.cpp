#include "analysis/results/reader.hpp"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <fstream>

#include <fmt/format.h>

#include "analysis/results/axes.hpp"
#include "analysis/results/header.hpp"

namespace chromasim {
namespace {

bool is_packed_as(hid_t dataset, const h5::Extent& chunk, hid_t type) {
  const h5::Handle properties(H5Dget_create_plist(dataset));
  const auto filter = [&](unsigned index) {
    return H5Pget_filter2(properties, index, nullptr, nullptr, nullptr, 0, nullptr, nullptr);
  };
  h5::Extent stored(chunk.size());
  return H5Pget_layout(properties) == H5D_CHUNKED &&
         H5Pget_chunk(properties, static_cast<int>(stored.size()), stored.data()) >= 0 &&
         stored == chunk && H5Pget_nfilters(properties) == 2 && filter(0) == H5Z_FILTER_SHUFFLE &&
         filter(1) == H5Z_FILTER_DEFLATE && H5Tequal(h5::Handle(H5Dget_type(dataset)), type) > 0;
}

/// The netCDF library and h5netcdf, through which xarray writes, sign their files.
bool is_rewritten(hid_t file) {
  return H5Aexists(file, "_NCProperties") > 0;
}

/// Values are known by their position, so an axis that was cut or reordered would be misread.
void require_numbered(hid_t file, const char* axis, std::int64_t first) {
  for (const auto number : h5::read_wholes(h5::open_dataset(file, axis), axis_length(file, axis))) {
    if (number != first++) {
      throw h5::Error(fmt::format("'{}' is cut or out of order", axis));
    }
  }
}

std::string cut_down(const h5::Error& error) {
  return fmt::format(
      "it is a part of a study, saved again by xarray or another netCDF tool ({}). Commands need "
      "the file that `run` wrote; xarray and chromasim.load read this one",
      error.what());
}

std::string damaged(const h5::Error& error) {
  return fmt::format("it is damaged or incomplete ({})", error.what());
}

}  // namespace

ResultsReader::ResultsReader(const std::filesystem::path& path) : path_(path) {
  if (!std::ifstream(path, std::ios::binary)) {
    fail(std::generic_category().message(errno));
  }
  if (!h5::is_hdf5(path)) {
    fail("it is not an HDF5 file; `chromasim run SCENARIO` makes one");
  }
  try {
    file_ = h5::open_file(path_);
  } catch (const h5::Error& error) {
    const bool truncated = std::string_view(error.what()).starts_with("truncated file");
    fail(truncated ? "it is truncated" : damaged(error));
  }
  read_layout();
}

ResultsReader::ResultsReader(const ResultsReader& other)
    : path_(other.path_), file_(H5Freopen(other.file_)), notice_(other.notice_) {
  read_layout();
}

void ResultsReader::read_layout() {
  try {
    layout_ = read_header(file_);
    if (is_rewritten(file_)) {
      require_numbered(file_, "point", 0);
      require_numbered(file_, "replication", 0);
      require_numbered(file_, "period", 1);
    }
    for (const Axis axis : all_axes) {
      for (const Series series : layout_.series_along(axis)) {
        open(series);
      }
    }
  } catch (const h5::Error& error) {
    fail(is_rewritten(file_) ? cut_down(error) : damaged(error));
  } catch (const ResultsError& error) {
    fail(error.what());
  }
}

void ResultsReader::open(Series series) {
  const Axis axis = info(series).axis;
  Column& column = columns_[series];
  column.dataset = h5::open_dataset(file_, layout_.name_of(series));
  column.tiling = Tiling(layout_.shape(axis));
  if (h5::extent_of(column.dataset) != axis_lengths(column.tiling.shape(), axis)) {
    throw h5::Error(fmt::format("'{}' has the wrong shape", layout_.name_of(series)));
  }
  column.packed_by_us =
      is_packed_as(column.dataset, axis_lengths(column.tiling.chunk(), axis), stored_type(series));
}

std::optional<double> ResultsReader::seconds(RunId run) {
  const double seconds = layout_.plans(run) ? values(Series::seconds, run, 0)[0] : unknown;
  return std::isnan(seconds) ? std::nullopt : std::optional(seconds);
}

std::span<const double> ResultsReader::values(Series series, RunId run, std::size_t first) {
  Column& column = columns_[series];
  const std::size_t number = column.tiling.shape().number(run);
  if (!column.tile.holds(number, first)) {
    try {
      load(series, column.tiling.tile(number, first));
    } catch (const h5::Error& error) {
      fail(damaged(error));
    }
  }
  const Tile& tile = column.tile;
  const std::size_t end =
      std::min(tile.first + tile.length, layout_.length(info(series).axis, run.point));
  const std::size_t row = (number - tile.first_run) * tile.length;
  return std::span(column.cells).subspan(row + first - tile.first, end - first);
}

std::vector<double> ResultsReader::totals(Axis axis, RunId run) {
  std::vector<double> all;
  const std::size_t length = layout_.length(axis, run.point);
  for (std::size_t i = 0; i < all_series.size() && length > 0; ++i) {
    const SeriesInfo& about = all_series.at(i);
    const bool is_stored = about.axis == axis && columns_[about.series].dataset != H5I_INVALID_HID;
    for (std::size_t first = 0; first < length && is_stored;) {
      const auto piece = values(about.series, run, first);
      all.insert(all.end(), piece.begin(), piece.end());
      first += piece.size();
    }
  }
  return all;
}

void ResultsReader::load(Series series, const Tile& tile) {
  if (notice_) {
    notice_();
  }
  Column& column = columns_[series];
  const Axis axis = info(series).axis;
  const auto corner = axis_positions(column.tiling.shape().run(tile.first_run), tile.first, axis);
  column.tile = {};
  column.cells.resize(column.tiling.chunk_cells());
  if (!column.packed_by_us || !load_chunk(series, corner)) {
    const h5::Slab slab(column.dataset, corner, axis_lengths(column.tiling.extent(tile), axis));
    h5::check(H5Dread(column.dataset, H5T_NATIVE_DOUBLE, slab.in_memory, slab.in_file, H5P_DEFAULT,
                      column.cells.data()));
    std::replace(column.cells.begin(), column.cells.end(), double{no_count}, unknown);
  }
  column.tile = tile;
}

/// The fast way. Where it fails, the library's own reading has the last word.
bool ResultsReader::load_chunk(Series series, const h5::Extent& corner) {
  Column& column = columns_[series];
  hsize_t size = 0;
  if (H5Dget_chunk_storage_size(column.dataset, corner.data(), &size) < 0 || size == 0 ||
      size > 2 * sizeof(double) * column.cells.size()) {
    return false;
  }
  packed_.resize(size);
  std::uint32_t skipped_filters = 0;
#if H5_VERSION_GE(2, 0, 0)
  std::size_t room = packed_.size();
  h5::check(H5Dread_chunk2(column.dataset, H5P_DEFAULT, corner.data(), &skipped_filters,
                           packed_.data(), &room));
#else
  h5::check(
      H5Dread_chunk(column.dataset, H5P_DEFAULT, corner.data(), &skipped_filters, packed_.data()));
#endif
  return skipped_filters == 0 && codec_.unpack(packed_, column.cells, info(series).real);
}

void ResultsReader::fail(const std::string& problem) const {
  throw ResultsError(fmt::format("cannot read {}: {}", path_.string(), problem));
}

}  // namespace chromasim
