#include <fmt/format.h>

#include "sim/input/column_keys.hpp"
#include "sim/input/site_file.hpp"
#include "sim/input/text.hpp"
#include "sim/topology/graph_types.hpp"
#include "sim/topology/proximity.hpp"

namespace chromasim {
namespace {

GraphModel prepare_sites(const Settings& settings, InputFiles& files) {
  const std::string& path = settings.text("path");
  const ColumnNames named = named_columns(settings);
  const bool skip = settings.flag("skip_unplaced");
  const bool listed = !settings.has("channels") || settings.flag("channels");
  const std::string key = fmt::format("sites {} {} {} {}", skip, listed, column_key(named), path);
  const auto file = files.remember(key, [&] {
    const Place place = files.place(path);
    auto read = std::make_shared<const SiteFile>(
        read_sites(decode_text(files.read(path), place), place, named, skip, listed));
    files.note(path, read->notes);
    return read;
  });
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
          .weights = {file, file->weights.empty() ? nullptr : &file->weights},
          .channels = {file, file->channels.allowed.empty() ? nullptr : &file->channels}};
}

}  // namespace

GraphType sites_graph() {
  using Type = Parameter::Type;
  std::vector<Parameter> parameters{
      {.name = "path",
       .type = Type::path,
       .help = "A CSV with latitude and longitude, or x and y."},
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
       .optional = true}};
  add_column_parameters(parameters,
                        {"name", "latitude", "longitude", "x", "y", "weight", "channels"});
  return {.name = "sites",
          .help = "Sites at real positions.",
          .parameters = parameters,
          .prepare = prepare_sites};
}

}  // namespace chromasim
