#pragma once

#include <string>
#include <string_view>

#include "sim/input/input_files.hpp"
#include "sim/input/table.hpp"

namespace chromasim {

/// A table of any format, as the text of a CSV.
struct TableText {
  /// Gives the positions of the features their roles, unless the scenario names other columns.
  void name_geometry(ColumnChoice& choice) const;
  void describe(Reading& reading) const;

  std::string text;
  Place place;
  std::string format = "CSV";
  std::string note = {};
};

/// The name of a format that only `read_table` takes, or an empty one.
std::string_view table_format_of(std::string_view bytes);

/// Reads CSV and GeoJSON, and through the GDAL module GIS files and spreadsheets. `layer` may be
/// empty. Call it inside `InputFiles::remember`.
TableText read_table(InputFiles& files, const std::string& path, const std::string& layer);

}  // namespace chromasim
