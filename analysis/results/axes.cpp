#include "analysis/results/axes.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <hdf5_hl.h>

#include "analysis/results/chunk_codec.hpp"

namespace chromasim {
namespace {

template <class T>
std::vector<T> for_axis(std::vector<T> four, Axis axis) {
  four.resize(axis == Axis::run ? 3 : 4);
  return four;
}

}  // namespace

std::vector<std::string> axis_names(Axis axis) {
  constexpr std::array last_names{"site",   "class", "class_batch", "sinr", "coupling_loss",
                                  "period", ""};  // as in `Axis`
  return for_axis<std::string>(
      {"point", "colorer", "replication", last_names.at(static_cast<std::size_t>(axis))}, axis);
}

h5::Extent axis_lengths(const Shape& shape, Axis axis) {
  return for_axis<hsize_t>({shape.points, shape.colorers, shape.replications, shape.length}, axis);
}

h5::Extent axis_positions(RunId run, std::size_t position, Axis axis) {
  return for_axis<hsize_t>({run.point, run.colorer, run.replication, position}, axis);
}

hid_t stored_type(Series series) {
  return info(series).real ? H5T_IEEE_F64LE : H5T_STD_I32LE;
}

h5::Handle packed_properties(const h5::Extent& chunk) {
  h5::Handle properties = h5::dataset_properties();
  h5::check(H5Pset_chunk(properties, static_cast<int>(chunk.size()), chunk.data()));
  h5::check(H5Pset_shuffle(properties));
  h5::check(H5Pset_deflate(properties, ChunkCodec::level));
  return properties;
}

void write_counting_axis(hid_t file, const char* name, std::size_t length, int first) {
  std::vector<double> cells(std::min<std::size_t>(length, 1U << 16U));
  const h5::Handle axis =
      h5::create_dataset(file, name, H5T_STD_I32LE, {length}, packed_properties({cells.size()}));
  ChunkCodec codec;
  for (hsize_t offset = 0; offset < length; offset += cells.size()) {
    std::iota(cells.begin(), cells.end(), first + static_cast<std::int32_t>(offset));
    const Bytes packed = codec.pack(cells, false);
    h5::check(H5Dwrite_chunk(axis, H5P_DEFAULT, 0, &offset, packed.size(), packed.data()));
  }
  h5::check(H5DSset_scale(axis, name));
}

std::size_t axis_length(hid_t file, const char* name) {
  const h5::Extent extent = h5::extent_of(h5::open_dataset(file, name));
  if (extent.size() != 1 || extent[0] == 0 || !std::in_range<std::int32_t>(extent[0])) {
    throw h5::Error(fmt::format("'{}' is not an axis", name));
  }
  return extent[0];
}

void label_dataset(hid_t file, hid_t dataset, const std::vector<std::string>& axes,
                   const std::string& description) {
  for (unsigned dimension = 0; dimension < axes.size(); ++dimension) {
    h5::check(H5DSattach_scale(dataset, h5::open_dataset(file, axes[dimension]), dimension));
  }
  h5::set_attribute(dataset, "long_name", description);
}

void name_coordinates(hid_t dataset, const Layout& layout) {
  if (!layout.swept.empty()) {
    h5::set_attribute(dataset, "coordinates",
                      fmt::to_string(fmt::join(swept_dataset_names(layout), " ")));
  }
}

std::vector<std::string> swept_dataset_names(const Layout& layout) {
  std::vector<std::string> names;
  for (const SweptKey& swept : layout.swept) {
    std::string name = swept.key.substr(0, 200);
    const auto is_odd = [](unsigned char letter) { return std::isalnum(letter) == 0; };
    std::replace_if(name.begin(), name.end(), is_odd, '_');
    while (std::find(names.begin(), names.end(), name) != names.end()) {
      name += '_';
    }
    names.push_back(name);
  }
  return names;
}

}  // namespace chromasim
