#pragma once

#include <string_view>

#include "sim/input/error.hpp"
#include "sim/input/tables/feature_table.hpp"

namespace chromasim {

/// Has the GDAL module read a file of the named format. Throws `InputError` if that fails, or there
/// is no module. Then the command in `CHROMASIM_GDAL_INSTALLER`, if any, gets one try to build it.
GdalAnswer read_by_gdal(GdalRequest& request, std::string_view format, const Place& place);

}  // namespace chromasim
