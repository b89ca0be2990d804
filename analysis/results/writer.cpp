#include "analysis/results/writer.hpp"

#include "analysis/results/header.hpp"

namespace chromasim {
namespace {

h5::Handle start_file(const std::filesystem::path& path, const Layout& layout) {
  h5::Handle file = h5::create_file(path);
  write_header(file, layout);
  return file;
}

}  // namespace

ResultsWriter::ResultsWriter(const std::filesystem::path& path, const Layout& layout,
                             const RunSet& coming)
    : file_(start_file(path, layout)),
      periods_(file_, layout, Axis::period, coming),
      sites_(file_, layout, Axis::site, coming),
      seconds_(file_, layout, Axis::run, coming) {}

void ResultsWriter::write(Segment segment) {
  if (segment.chunks.empty()) {
    periods_.write_values(segment.run, std::move(segment.values));
  } else {
    periods_.write_chunks(segment.run, segment.first_period, segment.chunks);
  }
  if (segment.seconds) {
    sites_.write_values(segment.run, std::move(segment.site_values));
    Bytes seconds;
    append_values(seconds, {&*segment.seconds, 1}, true);
    seconds_.write_values(segment.run, std::move(seconds));
  }
}

void ResultsWriter::close() {
  for (SeriesWriter* writer : {&periods_, &sites_, &seconds_}) {
    writer->close();
  }
  h5::check(H5Fflush(file_, H5F_SCOPE_LOCAL));
  file_.close();
}

}  // namespace chromasim
