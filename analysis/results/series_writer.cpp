#include "analysis/results/series_writer.hpp"

#include "analysis/results/axes.hpp"

namespace chromasim {

SeriesWriter::SeriesWriter(hid_t file, const Layout& layout, Axis axis, const RunSet& coming)
    : layout_(&layout),
      coming_(&coming),
      axis_(axis),
      tiling_(layout.shape(axis)),
      series_(layout.series_along(axis)) {
  for (const Series series : series_) {
    const SeriesInfo& about = info(series);
    const h5::Handle packed = packed_properties(axis_lengths(tiling_.chunk(), axis));
    h5::check(about.real ? H5Pset_fill_value(packed, H5T_NATIVE_DOUBLE, &unknown)
                         : H5Pset_fill_value(packed, H5T_NATIVE_INT32, &no_count));
    const hid_t dataset =
        datasets_.emplace_back(h5::create_dataset(file, layout.name_of(series), stored_type(series),
                                                  axis_lengths(tiling_.shape(), axis), packed));
    if (about.real) {
      h5::set_attribute(dataset, "_FillValue", unknown);
    } else {
      h5::set_attribute(dataset, "_FillValue", no_count);
    }
    label_dataset(file, dataset, axis_names(axis), about.description);
    name_coordinates(dataset, layout);
  }
}

void SeriesWriter::write_chunks(RunId run, std::size_t first, const std::vector<Bytes>& chunks) {
  for (std::size_t i = 0; i < datasets_.size(); ++i) {
    write_chunk(i, run, first, chunks.at(i));
  }
}

void SeriesWriter::write_values(RunId run, Bytes values) {
  if (series_.empty()) {
    return;
  }
  const std::size_t number = tiling_.shape().number(run);
  const Tile tile = tiling_.tile(number, 0);
  OpenTile& open = open_[tile.first_run];
  if (open.rows.empty()) {
    open.rows.resize(tile.runs);
    for (std::size_t other = tile.first_run; other < tile.first_run + tile.runs; ++other) {
      open.missing += static_cast<std::size_t>(coming_->contains(tiling_.shape().run(other)));
    }
  }
  open.rows[number - tile.first_run] = std::move(values);
  if (--open.missing == 0) {
    flush(tile, open.rows);
    open_.erase(tile.first_run);
  }
}

void SeriesWriter::close() {
  if (!open_.empty()) {
    throw std::logic_error("a run that was announced has not been written");
  }
  for (h5::Handle& dataset : datasets_) {
    dataset.close();
  }
}

/// A long run's row may fill several tiles.
void SeriesWriter::flush(const Tile& tile, const std::vector<Bytes>& rows) {
  const Shape& shape = tiling_.shape();
  const std::size_t chunk = tiling_.chunk_cells();
  const std::size_t chunks = (shape.length + chunk - 1) / chunk;
  std::vector<std::span<const std::uint8_t>> unread(rows.begin(), rows.end());
  std::vector<double> cells;
  for (std::size_t i = 0; i < series_.size(); ++i) {
    const bool real = info(series_[i]).real;
    cells.assign(chunks * chunk, unknown);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (!rows[row].empty()) {
        const std::size_t length = layout_->length(axis_, shape.run(tile.first_run + row).point);
        take_values(unread[row], std::span(cells).subspan(row * shape.length, length), real);
      }
    }
    for (std::size_t first = 0; first < cells.size(); first += chunk) {
      write_chunk(i, shape.run(tile.first_run), first,
                  codec_.pack(std::span(cells).subspan(first, chunk), real));
    }
  }
}

void SeriesWriter::write_chunk(std::size_t series, RunId corner, std::size_t first,
                               const Bytes& chunk) {
  h5::check(H5Dwrite_chunk(datasets_[series], H5P_DEFAULT, 0,
                           axis_positions(corner, first, axis_).data(), chunk.size(),
                           chunk.data()));
}

}  // namespace chromasim
