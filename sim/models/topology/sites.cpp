#include <algorithm>

#include <fmt/format.h>

#include "sim/input/column_keys.hpp"
#include "sim/input/sites/site_file.hpp"
#include "sim/input/tables/table_file.hpp"
#include "sim/models/topology/graph_types.hpp"
#include "sim/models/topology/proximity.hpp"

namespace chromasim {
namespace {

/// The sectors of one mast are often surveyed one by one. This gives them the place of the first.
void join_sectors(SiteFile& file) {
  constexpr double metres = 10;
  SiteSet& sites = file.sites;
  const double unit = sites.on_earth ? 1 : file.labels.metres_in_unit.value_or(1);
  const SiteGraph near = link_within(sites, {}, metres / unit, "path");
  std::size_t moved = 0;
  std::vector<bool> is_first_of_mast(near.size(), true);
  for (Site site{0}; site < near.size(); ++site) {
    const auto neighbors = near.neighbors(site);
    const auto first = std::ranges::find_if(neighbors, [&](Site other) {
      return other < site && is_first_of_mast[other] && !std::isnan(sites.azimuths[other]);
    });
    if (first != neighbors.end() && !std::isnan(sites.azimuths[site])) {
      is_first_of_mast[site] = false;
      moved += std::size_t{sites.x[site] != sites.x[*first] || sites.y[site] != sites.y[*first]};
      sites.x[site] = sites.x[*first];
      sites.y[site] = sites.y[*first];
    }
  }
  if (moved > 0) {
    file.reading.notes.push_back(
        fmt::format("moved {} by up to {} m, to the place of the first sector of the same mast",
                    counted(moved, "sector"), metres));
  }
}

/// For a role that only some scenarios read.
bool has_use_for(std::string_view role, const SiteFileOptions& options) {
  if (is_among(role, "azimuth tilt")) {
    return options.senders == SenderColumns::all;
  }
  return (is_among(role, "height power") && options.senders != SenderColumns::none) ||
         (role != "height" && options.with_access_points);
}

SiteFile read_site_file(const Settings& settings, InputFiles& files) {
  const TableText table =
      read_table(files, settings.text("path"), text_or_empty(settings, "layer"));
  SiteFileOptions options{
      .columns = column_choice(settings),
      .skip_unplaced = settings.flag("skip_unplaced"),
      .with_demands = settings.has("demands"),
      .with_access_points = settings.has("access_points"),
      .floor_height = settings.has("floor_height") ? std::optional(settings.real("floor_height"))
                                                   : std::nullopt,
      .order = chosen<PositionOrder>(settings, "position_order", position_order_names)};
  if (settings.has("channels") && !settings.flag("channels")) {
    options.columns.named["channels"] = "none";
  }
  if (settings.has("has_antenna")) {
    options.senders =
        settings.flag("has_antenna") ? SenderColumns::all : SenderColumns::height_and_power;
  }
  for (const auto& [role, heading] : options.columns.named) {
    const std::string_view needs = role_named(role).needs;
    if (!needs.empty() && heading != "none" && !has_use_for(role, options)) {
      throw SettingError("columns." + role, fmt::format("it needs {}", needs));
    }
  }
  options.named_by_format = !settings.has("columns.x") && !settings.has("columns.y");
  table.name_geometry(options.columns);
  SiteFile file = read_sites(table.text, table.place, options);
  const double radius = settings.has("radius") ? settings.real("radius") : 0;
  if (file.may_be_degrees && radius >= std::max(10.0, 20 * file.span)) {
    options.prefer_degrees = true;  // nobody means so wide a radius in degrees
    file = read_sites(table.text, table.place, options);
  }
  if (!file.sites.azimuths.empty()) {
    join_sectors(file);
  }
  table.describe(file.reading);
  return file;
}

GraphModel prepare_sites(const Settings& settings, InputFiles& files) {
  const std::string& path = settings.text("path");
  const bool has_radius = settings.has("radius");
  if (!has_radius && !settings.has("carrier_sense") && !settings.has("has_antenna")) {
    throw SettingError("radius", "it is missing; expected a number of at least 0");
  }
  const std::string key =
      reading_key(settings, "radius handoff_radius site_table sharing carrier_sense band region");
  const auto file = files.remember(key, [&] {
    auto read = std::make_shared<const SiteFile>(read_site_file(settings, files));
    files.describe(path, read->reading);
    return read;
  });
  if (has_radius && settings.real("radius") > file->span && file->span > 0) {
    files.warn(fmt::format(
        "{}: the radius is wider than the whole map, which is {}, so all sites interfere",
        printable(path), file->reading.extent));
  }
  const auto within = [&](const char* name) -> std::shared_ptr<const SiteGraph> {
    if (!settings.has(name)) {
      return nullptr;
    }
    const double radius = settings.real(name);
    return files.cache().get(
        fmt::format("{} within {}", radius, key),
        [&] {
          return std::make_shared<const SiteGraph>(
              link_within(file->sites, file->heights, radius, name));
        },
        bytes_in);
  };
  const auto if_any = [&]<class List>(const List& list) {
    return std::shared_ptr<const List>(file, list.empty() ? nullptr : &list);
  };
  const auto channels = files.remember("channels of " + key, [&] {
    return std::make_shared<const ChannelLists>(
        ChannelLists{.allowed = file->values.channels, .barred = {}});
  });
  const auto unlinked = [&] {
    return std::make_shared<const SiteGraph>(file->sites.names.size(),
                                             std::span<const SiteGraph::Edge>(), file->sites.names);
  };
  return {.sites = has_radius ? within("radius") : files.remember("names of " + key, unlinked),
          .lacks_links = !has_radius,
          .borders = within("handoff_radius"),
          .map = {file, &file->sites},
          .heights = if_any(file->heights),
          .labels = {file, &file->labels},
          .weights = if_any(file->values.weights),
          .values = if_any(file->values.values),
          .channels = channels->allowed.empty() ? nullptr : channels,
          .demands = if_any(file->values.demands),
          .access_points = if_any(file->values.access_points),
          .senders = if_any(file->senders)};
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
       .help = "Sites this near are adjacent: metres on the earth, else the unit of x and y. "
               "With `radio` or Wi-Fi it may be left out.",
       .optional = true},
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
      {.name = "floor_height",
       .type = Type::real,
       .help = "From one floor to the next, in the unit of `radius`; 3 m if not given.",
       .optional = true,
       .max = 1e6},
      choice_parameter("position_order",
                       "The order within a field that holds both coordinates; x-y is for lengths.",
                       position_order_names),
      layer_parameter()};
  add_column_parameters(parameters, "sites");
  return {.name = "sites",
          .help = "Sites at real positions.",
          .parameters = parameters,
          .prepare = prepare_sites};
}

}  // namespace chromasim
