#include "sim/input/tables/geojson.hpp"

#include <algorithm>
#include <map>

#include "sim/input/json_file.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/tables/feature_table.hpp"

namespace chromasim {
namespace {

/// The EPSG code of the `crs` that older files have. Empty for longitude and latitude.
std::string projection_of(const nlohmann::json& document, const Place& place) {
  const auto* const crs = json_member(document, "crs");
  const auto* const properties = crs != nullptr ? json_member(*crs, "properties") : nullptr;
  if (properties == nullptr) {
    return "";
  }
  const std::string name = json_as_text(json_member(*properties, "name")) +
                           json_as_text(json_member(*properties, "code"));
  std::string code = name.substr(name.find_last_not_of("0123456789") + 1);
  if (name.ends_with("CRS84") || code == "4326" || code == "4258" || code == "4269") {
    return "";
  }
  if (code.empty()) {
    throw InputError(place, "its `crs` must name an EPSG code");
  }
  return code;
}

/// x, y and the height. They are blank unless the geometry is one point.
std::vector<std::string> point_of(const nlohmann::json* geometry) {
  const nlohmann::json* at = geometry != nullptr ? json_member(*geometry, "coordinates") : nullptr;
  if (at != nullptr && json_as_text(json_member(*geometry, "type")) == "MultiPoint" &&
      at->is_array() && at->size() == 1) {
    at = &at->front();
  }
  if (at == nullptr || !at->is_array() || at->size() < 2 || !at->front().is_primitive()) {
    return {"none", "none", "none"};
  }
  return {json_as_text(&at->at(0)), json_as_text(&at->at(1)),
          at->size() > 2 ? json_as_text(&at->at(2)) : "0"};
}

std::map<std::string, std::string> properties_of(const nlohmann::json& feature) {
  std::map<std::string, std::string> texts;
  if (const auto* const properties = json_member(feature, "properties");
      properties != nullptr && properties->is_object()) {
    for (const auto& entry : properties->items()) {
      texts.emplace(entry.key(), json_as_text(&entry.value()));
    }
  }
  if (const auto* const id = json_member(feature, "id")) {
    texts.emplace("id", json_as_text(id));
  }
  return texts;
}

}  // namespace

GeoJson read_geojson(std::string_view text, const Place& place) {
  nlohmann::json document = parse_json(text, place);
  if (json_as_text(json_member(document, "type")) == "Feature") {
    document = {{"features", nlohmann::json::array({document})}};
  }
  const auto* const features = json_member(document, "features");
  if (features == nullptr || !features->is_array() || features->empty()) {
    throw InputError(place, "expected GeoJSON with a list of `features`; other JSON is not read");
  }
  if (const std::string code = projection_of(document, place); !code.empty()) {
    const nlohmann::json crs{{"type", "name"}, {"properties", {{"name", "EPSG:" + code}}}};
    nlohmann::json plain = nlohmann::json::array();
    for (const nlohmann::json& feature : *features) {
      const std::vector<std::string> at = point_of(json_member(feature, "geometry"));
      const nlohmann::json point{
          {"type", "Point"},
          {"coordinates", nlohmann::json::parse(fmt::format("[{},{},{}]", at[0], at[1],
                                                            parse_real(at[2]).value_or(0)),
                                                nullptr, false)}};
      plain.push_back(
          {{"type", "Feature"},
           {"properties", properties_of(feature)},
           {"geometry", point.at("coordinates").is_array() ? point : nlohmann::json()}});
    }
    return {.table = "",
            .projected =
                nlohmann::json{{"type", "FeatureCollection"}, {"crs", crs}, {"features", plain}}
                    .dump()};
  }
  constexpr std::size_t most_properties = 300;  // OpenStreetMap's have thousands, mostly empty
  std::vector<std::string> header{longitude_of_point, latitude_of_point};
  const auto has_height = [](const nlohmann::json& feature) {
    return parse_real(point_of(json_member(feature, "geometry"))[2]).value_or(0) != 0;
  };
  if (std::any_of(features->begin(), features->end(), has_height)) {
    header.emplace_back(height_of_point);
  }
  const std::size_t coordinates = header.size();
  for (const nlohmann::json& feature : *features) {
    for (const auto& entry : properties_of(feature)) {
      if (header.size() < most_properties && std::ranges::count(header, entry.first) == 0) {
        header.push_back(entry.first);
      }
    }
  }
  GeoJson read;
  append_row(read.table, header);
  for (const nlohmann::json& feature : *features) {
    std::vector<std::string> row = point_of(json_member(feature, "geometry"));
    row.resize(coordinates);
    auto properties = properties_of(feature);
    while (row.size() < header.size()) {
      const auto found = properties.find(header[row.size()]);
      row.push_back(found != properties.end() ? std::move(found->second) : "");
    }
    append_row(read.table, row);
  }
  return read;
}

}  // namespace chromasim
