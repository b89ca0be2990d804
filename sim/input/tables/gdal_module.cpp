// The optional module that turns GIS files and spreadsheets into the text of a CSV.

#include <algorithm>
#include <array>
#include <chrono>
#include <memory>
#include <set>
#include <stdexcept>

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "sim/input/tables/feature_table.hpp"
#include "sim/input/tables/workbook.hpp"

namespace chromasim {
namespace {

/// The request's files, in a folder of GDAL's memory.
class MemoryFolder {
 public:
  explicit MemoryFolder(GdalRequest& request)
      : stem_(CPLSPrintf("/vsimem/%p-" CPL_FRMT_GIB "/input.", static_cast<void*>(this), now())) {
    for (auto& [extension, bytes] : request.files) {
      VSIFCloseL(VSIFileFromMemBuffer(path(extension).c_str(),
                                      reinterpret_cast<GByte*>(bytes.data()), bytes.size(), FALSE));
    }
  }
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder() { VSIRmdirRecursive(CPLGetPath(stem_.c_str())); }

  [[nodiscard]] std::string path(const std::string& extension) const { return stem_ + extension; }

 private:
  /// GDAL remembers an archive's content by its path, so no path may come twice.
  static GIntBig now() { return std::chrono::steady_clock::now().time_since_epoch().count(); }

  std::string stem_;
};

/// Null unless the geometry is one point.
const OGRPoint* point_in(const OGRGeometry* geometry) {
  if (geometry != nullptr && wkbFlatten(geometry->getGeometryType()) == wkbMultiPoint &&
      geometry->toMultiPoint()->getNumGeometries() == 1) {
    geometry = geometry->toMultiPoint()->getGeometryRef(0);
  }
  const bool is_point = geometry != nullptr &&
                        wkbFlatten(geometry->getGeometryType()) == wkbPoint &&
                        geometry->IsEmpty() == 0;
  return is_point ? geometry->toPoint() : nullptr;
}

/// To longitude and latitude on WGS 84. Null for a layer that does not say where on the earth it
/// is.
std::unique_ptr<OGRCoordinateTransformation> to_degrees(OGRLayer& layer, std::string& note) {
  const OGRSpatialReference* const own = layer.GetSpatialRef();
  // A GeoPackage without one has "Undefined geographic SRS".
  if (own == nullptr || (own->IsGeographic() == 0 && own->IsProjected() == 0) ||
      (own->GetName() != nullptr && STARTS_WITH_CI(own->GetName(), "Undefined"))) {
    return nullptr;
  }
  OGRSpatialReference degrees;
  degrees.SetWellKnownGeogCS("WGS84");
  degrees.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  std::unique_ptr<OGRCoordinateTransformation> transformation(
      OGRCreateCoordinateTransformation(own, &degrees));
  if (!transformation) {
    throw std::runtime_error("its coordinate system cannot be converted to WGS 84");
  }
  if (own->IsProjected() != 0 && own->GetName() != nullptr) {
    note = std::string("converted the positions from ") + own->GetName();
  }
  return transformation;
}

bool has_heights(const std::vector<OGRLayer*>& layers) {
  for (OGRLayer* const layer : layers) {
    for (const auto& feature : *layer) {
      if (const OGRPoint* const point = point_in(feature->GetGeometryRef());
          point != nullptr && point->getZ() != 0) {
        return true;
      }
    }
  }
  return false;
}

/// x, y and the height.
std::vector<std::string> position_fields(const OGRPoint* point,
                                         OGRCoordinateTransformation* transformation) {
  if (point == nullptr) {
    return {"none", "none", "none"};
  }
  double x = point->getX();
  double y = point->getY();
  if (transformation != nullptr && transformation->Transform(1, &x, &y) == 0) {
    throw std::runtime_error("a point lies outside its coordinate system");
  }
  return {CPLSPrintf("%.17g", x), CPLSPrintf("%.17g", y), CPLSPrintf("%.17g", point->getZ())};
}

/// The columns are the first layer's. A sheet's own header is among its rows.
void write_layers(const std::vector<OGRLayer*>& layers, bool is_sheet, GdalAnswer& answer) {
  const OGRFeatureDefn& definition = *layers.front()->GetLayerDefn();
  const bool has_points = !is_sheet && definition.GetGeomType() != wkbNone;
  const auto transformation = has_points ? to_degrees(*layers.front(), answer.note) : nullptr;
  std::vector<std::string> names;
  names.reserve(definition.GetFieldCount());
  for (int i = 0; i < definition.GetFieldCount(); ++i) {
    names.emplace_back(definition.GetFieldDefn(i)->GetNameRef());
  }
  std::vector<std::string> row;
  if (has_points) {
    row = {transformation ? longitude_of_point : x_of_point,
           transformation ? latitude_of_point : y_of_point};
    row.insert(row.end(), has_heights(layers) ? 1 : 0, height_of_point);
  }
  const std::size_t coordinates = row.size();
  if (has_points && !transformation) {
    answer.note = "it has no coordinate system, so its points are x and y";
  }
  row.insert(row.end(), names.begin(), names.end());
  if (!is_sheet) {
    append_row(answer.text, row);
  }
  for (OGRLayer* const layer : layers) {
    for (const auto& feature : *layer) {
      row = position_fields(point_in(feature->GetGeometryRef()), transformation.get());
      row.resize(coordinates);
      for (const std::string& name : names) {
        const int index = feature->GetFieldIndex(name.c_str());
        row.emplace_back(index >= 0 ? feature->GetFieldAsString(index) : "");
      }
      append_row(answer.text, row);
    }
  }
}

struct LayerSummary {
  std::string name;
  bool has_rows = false;
};

/// The positions of the layers to read. KML's folders are one list, and a workbook's first sheet
/// stands for it.
std::vector<std::size_t> choose_layers(const std::vector<LayerSummary>& layers,
                                       const GdalRequest& request, std::string& note) {
  std::vector<std::size_t> chosen;
  std::string names;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    names += (names.empty() ? "'" : ", '") + layers[i].name + "'";
    if (request.layer.empty() ? layers[i].has_rows : request.layer == layers[i].name) {
      chosen.push_back(i);
    }
  }
  if (chosen.empty()) {
    throw std::runtime_error(request.layer.empty() ? "it holds no feature or row"
                                                   : "`layer` must be one of " + names);
  }
  if (chosen.size() > 1 && request.driver != "LIBKML") {
    if (request.driver != "XLSX" && request.driver != "ODS") {
      throw std::runtime_error("it has the layers " + names + "; name one by `layer`");
    }
    note = "took the first of the sheets " + names + "; `layer` names another";
    chosen.resize(1);
  }
  return chosen;
}

void read_workbook(const std::string& path, const GdalRequest& request, GdalAnswer& answer) {
  const Workbook workbook(path);
  std::vector<LayerSummary> sheets;
  for (const Workbook::Sheet& sheet : workbook.sheets()) {
    sheets.push_back({sheet.name, request.layer.empty() && workbook.has_values(sheet)});
  }
  answer.text =
      workbook.as_csv(workbook.sheets()[choose_layers(sheets, request, answer.note).front()]);
}

/// The folder of an archive in which its shapefiles stand.
std::string shapefile_folder(const std::string& archive) {
  const std::string root = "/vsizip/{" + archive + "}";
  const CPLStringList entries(VSIReadDirRecursive(root.c_str()));
  std::set<std::string> folders;
  for (int i = 0; i < entries.size(); ++i) {
    if (EQUAL(CPLGetExtension(entries[i]), "shp") && !STARTS_WITH(entries[i], "__MACOSX")) {
      folders.insert(CPLGetPath(entries[i]));
    }
  }
  if (folders.size() > 1) {
    throw std::runtime_error("it has shapefiles in several folders; unpack it, and name one");
  }
  const bool is_nested = !folders.empty() && !folders.begin()->empty() &&
                         folders.begin()->find("..") == std::string::npos;
  return is_nested ? root + '/' + *folders.begin() : archive;
}

void read_request(GdalRequest& request, GdalAnswer& answer) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const std::array options{// SpatiaLite's and GDAL's virtual tables would read other files.
                           CPLConfigOptionSetter("SPATIALITE_LOAD", "NO", false),
                           CPLConfigOptionSetter("OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO", false),
                           CPLConfigOptionSetter("OGR_SQLITE_ALLOW_EXTERNAL_ACCESS", "NO", false),
                           CPLConfigOptionSetter("OGR_ODS_HEADERS", "DISABLE", false),
                           CPLConfigOptionSetter("OGR_SQLITE_LOAD_EXTENSIONS", "", false),
                           // Newer versions add a column `id`, which would pass for the names.
                           CPLConfigOptionSetter("LIBKML_ID_FIELD", "placemark", false),
                           CPLConfigOptionSetter("LIBKML_EXTERNAL_STYLE", "NO", false),
                           CPLConfigOptionSetter("LIBKML_READ_GROUND_OVERLAY", "NO", false)};
  GDALAllRegister();
  OSRSetPROJEnableNetwork(FALSE);
  const MemoryFolder folder(request);
  const std::string path = folder.path(request.main);
  if (request.driver == "XLSX") {
    read_workbook(path, request, answer);
    return;
  }
  const std::string source = request.main == "shp.zip" ? shapefile_folder(path) : path;
  const std::array<const char*, 2> drivers{request.driver.c_str(), nullptr};
  CPLErrorReset();
  const GDALDatasetUniquePtr dataset(
      GDALDataset::Open(source.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data()));
  if (!dataset) {
    throw std::runtime_error(
        "it is damaged or truncated, or is not of the format that its first bytes suggest");
  }
  std::vector<LayerSummary> summaries;
  for (OGRLayer* const layer : dataset->GetLayers()) {
    summaries.push_back({layer->GetName(), request.layer.empty() && layer->GetFeatureCount() != 0});
  }
  std::vector<OGRLayer*> layers;
  for (const std::size_t chosen : choose_layers(summaries, request, answer.note)) {
    layers.push_back(dataset->GetLayer(static_cast<int>(chosen)));
  }
  CPLErrorReset();
  write_layers(layers, request.driver == "ODS", answer);
  if (CPLGetLastErrorType() >= CE_Failure) {  // a feature that cannot be read ends its layer
    throw std::runtime_error(
        "a layer is damaged or truncated, or is a virtual table, which is never read");
  }
}

}  // namespace
}  // namespace chromasim

extern "C" void chromasim_read_by_gdal(chromasim::GdalRequest& request,
                                       chromasim::GdalAnswer& answer) {
  try {
    chromasim::read_request(request, answer);
  } catch (const std::runtime_error& error) {
    answer.error = error.what();
  }
}
