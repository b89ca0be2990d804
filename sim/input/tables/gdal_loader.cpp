#include "sim/input/tables/gdal_loader.hpp"

#include <cstdlib>
#include <filesystem>

#include <dlfcn.h>
#include <fmt/format.h>

#include "sim/support/library.hpp"
#include "sim/support/printable.hpp"
#include "sim/support/spawn.hpp"

namespace chromasim {
namespace {

/// Beside our own library, since the program may be Python or a user's.
std::filesystem::path gdal_module() {
  Dl_info found{};
  dladdr(reinterpret_cast<const void*>(&gdal_module), &found);
  return std::filesystem::path(found.dli_fname).parent_path() / "chromasim/chromasim_gdal.so";
}

}  // namespace

GdalAnswer read_by_gdal(GdalRequest& request, std::string_view format, const Place& place) {
  const std::filesystem::path module = gdal_module();
  if (const char* const installer = std::getenv("CHROMASIM_GDAL_INSTALLER");
      installer != nullptr && !exists(module)) {
    spawn({installer, "gdal"});
  }
  if (!exists(module)) {
    throw InputError(
        place,
        fmt::format("this is {}, which needs the GDAL module, and this installation has none.\n  "
                    "Run `./task gdal` before installing, or convert the file:\n  ogr2ogr {} FILE",
                    format,
                    request.main == "xlsx" || request.main == "ods"
                        ? "out.csv"
                        : "-t_srs EPSG:4326 out.geojson"));
  }
  GdalAnswer answer;
  Library(module).function<GdalReader>("chromasim_read_by_gdal")(request, answer);
  if (!answer.error.empty()) {
    throw InputError(place,
                     fmt::format("cannot read this {}: {}", format, printable(answer.error)));
  }
  return answer;
}

}  // namespace chromasim
