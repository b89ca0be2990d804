#include "sim/input/tables/table_file.hpp"

#include <algorithm>
#include <array>

#include "sim/input/tables/gdal_loader.hpp"
#include "sim/input/tables/geojson.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

using namespace std::literals;

struct GdalFormat {
  std::string_view name;
  /// How it begins, and what it then holds.
  std::string_view magic;
  std::string_view mark;
  const char* extension;
  const char* driver;
};

constexpr std::string_view zip_magic = "PK\3\4";
constexpr std::array gdal_formats{
    GdalFormat{"shapefile", "\0\0\x27\x0A"sv, "", "shp", "ESRI Shapefile"},
    GdalFormat{"GeoPackage", "SQLite format 3", "", "gpkg", "GPKG"},
    GdalFormat{"Excel workbook", zip_magic, "xl/workbook.xml", "xlsx", "XLSX"},
    GdalFormat{"OpenDocument spreadsheet", zip_magic, "opendocument.spreadsheet", "ods", "ODS"},
    GdalFormat{"zipped shapefile", zip_magic, ".shp", "shp.zip", "ESRI Shapefile"},
    GdalFormat{"KMZ", zip_magic, ".kml", "kmz", "LIBKML"},
    GdalFormat{"KML", "<", "<kml", "kml", "LIBKML"}};

/// Past a byte-order mark and blanks.
std::string_view opening_of(std::string_view bytes) {
  bytes.remove_prefix(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  return bytes.substr(std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size()));
}

const GdalFormat* gdal_format_of(std::string_view bytes) {
  const auto* const found = std::ranges::find_if(gdal_formats, [&](const GdalFormat& format) {
    return opening_of(bytes).starts_with(format.magic) &&
           bytes.find(format.mark) != std::string_view::npos;
  });
  return found != gdal_formats.end() ? found : nullptr;
}

bool is_geojson(std::string_view text) {
  return opening_of(text).starts_with('{') && text.find("\"Feature") != std::string_view::npos;
}

/// XML and JSON that would otherwise be taken for CSV, or for a damaged file.
void refuse_other_markup(std::string_view text, const Place& place) {
  const bool is_sequence = text.starts_with("\x1E{") ||
                           (is_geojson(text) && text.find("}\n{") != std::string_view::npos);
  if (is_sequence || text.starts_with("<?xml") || text.starts_with("<gpx")) {
    throw InputError(
        place, fmt::format("this is {}, which is not read; convert it:\n  ogr2ogr out.gpkg FILE",
                           is_sequence ? "a sequence of GeoJSON features" : "XML other than KML"));
  }
  if (text.starts_with('[') && opening_of(text.substr(1)).starts_with('{')) {
    throw InputError(place,
                     "this is a JSON list, and no GeoJSON; convert it:\n  python3 -c \"import "
                     "pandas; pandas.read_json('FILE').to_csv('out.csv', index=False)\"");
  }
}

/// A shapefile's other parts stand beside it, with extensions in either case.
void add_shapefile_parts(InputFiles& files, const std::string& path, GdalRequest& request) {
  for (const auto& [lower, upper] :
       {std::pair("shx", "SHX"), {"dbf", "DBF"}, {"prj", "PRJ"}, {"cpg", "CPG"}}) {
    for (const char* const extension : {lower, upper}) {
      const std::string part = std::filesystem::path(path).replace_extension(extension);
      if (std::error_code ignored; is_regular_file(files.locate(part), ignored)) {
        request.files[lower] = files.read(part);
      }
    }
  }
  if (!request.files.contains("shx")) {
    throw InputError(files.place(path), "this shapefile needs its .shx file beside it");
  }
}

/// SQLite keeps the latest edits in a file beside the database, until its last user closes it.
void refuse_open_database(const InputFiles& files, const std::string& path) {
  std::error_code ignored;
  const std::string database = weakly_canonical(files.locate(path), ignored);
  for (const char* const suffix : {"-wal", "-journal"}) {
    const std::filesystem::path log = database + suffix;
    if (is_regular_file(log, ignored) && file_size(log, ignored) > 0) {
      throw InputError(files.place(path),
                       fmt::format("its latest edits may still be in {}; close the program that "
                                   "has it open, or copy it whole:\n  ogr2ogr out.gpkg FILE",
                                   in_quotes(log.filename().string())));
    }
  }
}

TableText converted(std::string text, const Place& place, std::string format,
                    std::string note = {}) {
  const Place table(place.text() + " as a table");
  return {decode_text(std::move(text), table), table, std::move(format), std::move(note)};
}

}  // namespace

void TableText::name_geometry(ColumnChoice& choice) const {
  auto& named = choice.named;
  if (std::ranges::any_of(words_in("latitude longitude x y position"),
                          [&](std::string_view role) { return named.contains(role); })) {
    return;
  }
  if (text.starts_with(fmt::format("\"{}\"", longitude_of_point))) {
    named.insert({{"longitude", longitude_of_point}, {"latitude", latitude_of_point}});
  } else if (text.starts_with(fmt::format("\"{}\"", x_of_point))) {
    named.insert({{"x", x_of_point}, {"y", y_of_point}});
  }
}

void TableText::describe(Reading& reading) const {
  if (format != "CSV") {
    reading.format += ", from " + format;
  }
  if (!note.empty()) {
    reading.notes.push_back(printable(note));
  }
}

std::string_view table_format_of(std::string_view bytes) {
  if (const GdalFormat* const format = gdal_format_of(bytes)) {
    return format->name;
  }
  return is_geojson(bytes) ? "GeoJSON" : "";
}

TableText read_table(InputFiles& files, const std::string& path, const std::string& layer) {
  const Place place = files.place(path);
  std::string bytes = files.read(path);
  if (const GdalFormat* const format = gdal_format_of(bytes)) {
    GdalRequest request{format->driver, {}, format->extension, layer};
    request.files[request.main] = std::move(bytes);
    if (request.main == "shp") {
      add_shapefile_parts(files, path, request);
    } else if (request.main == "gpkg") {
      refuse_open_database(files, path);
    }
    GdalAnswer answer = read_by_gdal(request, format->name, place);
    return converted(std::move(answer.text), place, std::string(format->name), answer.note);
  }
  if (bytes.starts_with(zip_magic) || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(place, bytes.starts_with(zip_magic)
                                ? "this is a zip archive; unpack it"
                                : "this is a workbook of Excel 97; save it as .xlsx, or convert "
                                  "it:\n  ogr2ogr out.csv FILE");
  }
  std::string text = decode_text(std::move(bytes), place);
  refuse_other_markup(opening_of(text), place);
  if (!is_geojson(text)) {
    return {std::move(text), place};
  }
  GeoJson json = read_geojson(text, place);
  if (json.projected.empty()) {
    return converted(std::move(json.table), place, "GeoJSON");
  }
  GdalRequest request{"GeoJSON", {{"geojson", std::move(json.projected)}}, "geojson", ""};
  GdalAnswer answer = read_by_gdal(request, "projected GeoJSON", place);
  return converted(std::move(answer.text), place, "GeoJSON", answer.note);
}

}  // namespace chromasim
