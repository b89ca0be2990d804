#pragma once

// How datasets are tied to their axes, as netCDF-4 asks.

#include "analysis/results/hdf5.hpp"
#include "analysis/results/layout.hpp"

namespace chromasim {

// For a series along `axis`: one entry for each of its dimensions.
std::vector<std::string> axis_names(Axis axis);
h5::Extent axis_lengths(const Shape& shape, Axis axis);
h5::Extent axis_positions(RunId run, std::size_t position, Axis axis);

hid_t stored_type(Series series);
/// Properties of a dataset whose chunks `ChunkCodec` packs.
h5::Handle packed_properties(const h5::Extent& chunk);

/// Writes an axis that holds `first`, `first` + 1, …
void write_counting_axis(hid_t file, const char* name, std::size_t length, int first);
std::size_t axis_length(hid_t file, const char* name);

void label_dataset(hid_t file, hid_t dataset, const std::vector<std::string>& axes,
                   const std::string& description);
/// Makes the swept keys coordinates of a dataset along `point`.
void name_coordinates(hid_t dataset, const Layout& layout);
/// The dataset of each swept key: underscores for all that netCDF might refuse in a name.
std::vector<std::string> swept_dataset_names(const Layout& layout);

}  // namespace chromasim
