#include "analysis/results/writer.hpp"

#include "analysis/results/header.hpp"

namespace chromasim {
namespace {

h5::Handle start_file(const std::filesystem::path& path, const Layout& layout) {
  h5::Handle file = h5::create_file(path);
  write_header(file, layout);
  return file;
}

std::vector<SeriesWriter> totals_writers(hid_t file, const Layout& layout, const RunSet& coming) {
  std::vector<SeriesWriter> writers;
  writers.reserve(total_axes.size());
  for (const Axis axis : total_axes) {
    writers.emplace_back(file, layout, axis, coming);
  }
  return writers;
}

}  // namespace

ResultsWriter::ResultsWriter(const std::filesystem::path& path, const Layout& layout,
                             const RunSet& coming)
    : file_(start_file(path, layout)),
      periods_(file_, layout, Axis::period, coming),
      totals_(totals_writers(file_, layout, coming)),
      seconds_(file_, layout, Axis::run, coming) {}

void ResultsWriter::write(Segment segment) {
  if (segment.chunks.empty()) {
    periods_.write_values(segment.run, std::move(segment.values));
  } else {
    periods_.write_chunks(segment.run, segment.first_period, segment.chunks);
  }
  if (segment.seconds) {
    for (std::size_t i = 0; i < totals_.size(); ++i) {
      totals_[i].write_values(segment.run, std::move(segment.totals.values.at(i)));
    }
    Bytes seconds;
    append_values(seconds, {&*segment.seconds, 1}, true);
    seconds_.write_values(segment.run, std::move(seconds));
  }
}

void ResultsWriter::close() {
  periods_.close();
  for (SeriesWriter& writer : totals_) {
    writer.close();
  }
  seconds_.close();
  h5::check(H5Fflush(file_, H5F_SCOPE_LOCAL));
  file_.close();
}

}  // namespace chromasim
