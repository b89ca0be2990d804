// The optional module that turns GIS files and spreadsheets into the text of a CSV.

#include <array>
#include <memory>
#include <stdexcept>

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "sim/input/tables/feature_table.hpp"

namespace chromasim {
namespace {

/// The request's files, in a folder of GDAL's memory.
class MemoryFolder {
 public:
  explicit MemoryFolder(GdalRequest& request)
      : stem_(CPLSPrintf("/vsimem/%p/input.", static_cast<void*>(this))) {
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
  if (own == nullptr || (own->IsGeographic() == 0 && own->IsProjected() == 0)) {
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

std::vector<std::string> position_fields(const OGRPoint* point,
                                         OGRCoordinateTransformation* transformation) {
  if (point == nullptr) {
    return {"none", "none"};
  }
  double x = point->getX();
  double y = point->getY();
  if (transformation != nullptr && transformation->Transform(1, &x, &y) == 0) {
    throw std::runtime_error("a point lies outside its coordinate system");
  }
  return {CPLSPrintf("%.17g", x), CPLSPrintf("%.17g", y)};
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
  }
  if (has_points && !transformation) {
    answer.note =
        "it has no coordinate system, so its points are taken as x and y; if they are degrees, add "
        "its .prj file";
  }
  row.insert(row.end(), names.begin(), names.end());
  if (!is_sheet) {
    append_row(answer.text, row);
  }
  for (OGRLayer* const layer : layers) {
    for (const auto& feature : *layer) {
      row = has_points ? position_fields(point_in(feature->GetGeometryRef()), transformation.get())
                       : std::vector<std::string>();
      for (const std::string& name : names) {
        const int index = feature->GetFieldIndex(name.c_str());
        row.emplace_back(index >= 0 ? feature->GetFieldAsString(index) : "");
      }
      append_row(answer.text, row);
    }
  }
}

/// KML's folders are one list, and a workbook's first sheet stands for it.
std::vector<OGRLayer*> choose_layers(GDALDataset& dataset, const GdalRequest& request,
                                     bool is_sheet, std::string& note) {
  std::vector<OGRLayer*> layers;
  std::string names;
  for (OGRLayer* const layer : dataset.GetLayers()) {
    names += std::string(names.empty() ? "'" : ", '") + layer->GetName() + "'";
    if (request.layer.empty() ? layer->GetFeatureCount() != 0 : request.layer == layer->GetName()) {
      layers.push_back(layer);
    }
  }
  if (layers.empty()) {
    throw std::runtime_error(request.layer.empty() ? "it holds no feature or row"
                                                   : "`layer` must be one of " + names);
  }
  if (layers.size() > 1 && request.driver != "LIBKML") {
    if (!is_sheet) {
      throw std::runtime_error("it has the layers " + names + "; name one by `layer`");
    }
    note = "took the first of the sheets " + names + "; `layer` names another";
    layers = {layers.front()};
  }
  return layers;
}

void read_request(GdalRequest& request, GdalAnswer& answer) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const std::array options{CPLConfigOptionSetter("OGR_XLSX_HEADERS", "DISABLE", false),
                           CPLConfigOptionSetter("OGR_ODS_HEADERS", "DISABLE", false),
                           CPLConfigOptionSetter("OGR_SQLITE_LOAD_EXTENSIONS", "", false),
                           CPLConfigOptionSetter("LIBKML_EXTERNAL_STYLE", "NO", false),
                           CPLConfigOptionSetter("LIBKML_READ_GROUND_OVERLAY", "NO", false)};
  GDALAllRegister();
  OSRSetPROJEnableNetwork(FALSE);
  const MemoryFolder folder(request);
  const std::array<const char*, 2> drivers{request.driver.c_str(), nullptr};
  CPLErrorReset();
  const GDALDatasetUniquePtr dataset(GDALDataset::Open(
      folder.path(request.main).c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data()));
  if (!dataset) {
    throw std::runtime_error("it is damaged or truncated");
  }
  const bool is_sheet = request.driver == "XLSX" || request.driver == "ODS";
  const auto layers = choose_layers(*dataset, request, is_sheet, answer.note);
  CPLErrorReset();
  write_layers(layers, is_sheet, answer);
  if (CPLGetLastErrorType() >= CE_Failure) {  // a feature that cannot be read ends its layer
    throw std::runtime_error("it is damaged or truncated");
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
