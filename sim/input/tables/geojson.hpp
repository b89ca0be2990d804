#pragma once

#include <string>
#include <string_view>

#include "sim/input/error.hpp"

namespace chromasim {

struct GeoJson {
  /// A CSV with a row for each feature. Only a point has a position.
  std::string table;
  /// In its place, if the positions are projected: the file with a plain `crs`, for GDAL.
  std::string projected;
};

GeoJson read_geojson(std::string_view text, const Place& place);

}  // namespace chromasim
