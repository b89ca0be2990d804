#include <algorithm>

#include <fmt/format.h>

#include "sim/input/column_keys.hpp"
#include "sim/input/sites/site_file.hpp"
#include "sim/input/tables/table_file.hpp"
#include "sim/topology/graph_types.hpp"
#include "sim/topology/proximity.hpp"

namespace chromasim {
namespace {

/// In the order of `PositionOrder`.
std::vector<std::string> position_orders() {
  return {"latitude-first", "longitude-first", "x-y"};
}

SiteFile read_site_file(const Settings& settings, InputFiles& files) {
  const Table table = read_table(files, settings.text("path"), text_or_empty(settings, "layer"));
  SiteFileOptions options{.columns = column_choice(settings),
                          .skip_unplaced = settings.flag("skip_unplaced"),
                          .with_channels = !settings.has("channels") || settings.flag("channels")};
  if (settings.has("position_order")) {
    options.order = static_cast<PositionOrder>(
        position_of(settings.text("position_order"), position_orders(), {}));
  }
  table.name_geometry(options.columns.named);
  SiteFile file = read_sites(table.text, table.place, options);
  if (file.may_be_degrees && settings.real("radius") >= std::max(10.0, 20 * file.span)) {
    options.prefer_degrees = true;  // nobody means so wide a radius in degrees
    file = read_sites(table.text, table.place, options);
  }
  table.describe(file.reading);
  return file;
}

GraphModel prepare_sites(const Settings& settings, InputFiles& files) {
  const std::string& path = settings.text("path");
  const std::string key = reading_key(settings, {"radius", "handoff_radius", "demands"});
  const auto file = files.remember(key, [&] {
    auto read = std::make_shared<const SiteFile>(read_site_file(settings, files));
    files.describe(path, read->reading);
    return read;
  });
  if (settings.real("radius") > file->span && file->span > 0) {
    files.warn(fmt::format(
        "{}: the radius is wider than the whole map, which is {}, so all sites interfere",
        printable(path), file->reading.extent));
  }
  const auto within = [&](const char* name) -> std::shared_ptr<const SiteGraph> {
    if (!settings.has(name)) {
      return nullptr;
    }
    const double radius = settings.real(name);
    return files.remember(fmt::format("{} within {}", radius, key), [&] {
      return std::make_shared<const SiteGraph>(link_within(file->sites, radius));
    });
  };
  return {.sites = within("radius"),
          .borders = within("handoff_radius"),
          .map = {file, &file->sites},
          .labels = {file, &file->labels},
          .weights = {file, file->weights.empty() ? nullptr : &file->weights},
          .channels = {file, file->channels.allowed.empty() ? nullptr : &file->channels}};
}

}  // namespace

GraphType sites_graph() {
  using Type = Parameter::Type;
  std::vector<Parameter> parameters{
      {.name = "path",
       .type = Type::path,
       .help = "A table of positions: CSV, GeoJSON, a GIS file or a spreadsheet."},
      {.name = "radius",
       .type = Type::real,
       .help = "Sites this near are adjacent: metres on the earth, else the unit of x and y."},
      {.name = "handoff_radius",
       .type = Type::real,
       .help = "Calls hand off to sites this near; to the adjacent ones if not given.",
       .optional = true},
      {.name = "skip_unplaced",
       .type = Type::flag,
       .help = "Leave out the rows that have no position.",
       .fallback = false},
      {.name = "channels",
       .type = Type::flag,
       .help = "false ignores the column of that name, which lists each site's allowed colors.",
       .optional = true},
      {.name = "position_order",
       .type = Type::choice,
       .help = "Of a field that holds both coordinates; x-y is for lengths.",
       .optional = true,
       .words = position_orders()},
      layer_parameter()};
  add_column_parameters(
      parameters, {"name", "latitude", "longitude", "x", "y", "position", "weight", "channels"});
  return {.name = "sites",
          .help = "Sites at real positions.",
          .parameters = parameters,
          .prepare = prepare_sites};
}

}  // namespace chromasim
