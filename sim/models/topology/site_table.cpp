#include <algorithm>

#include "sim/input/bytes.hpp"
#include "sim/input/sites/site_values.hpp"
#include "sim/input/tables/table_file.hpp"
#include "sim/models/topology/graph_types.hpp"

namespace chromasim {
namespace {

/// A number for every site: the table's, or else the graph's `own`, which may be null.
template <class Value>
std::shared_ptr<const std::vector<Value>> overlaid(
    const std::shared_ptr<const std::vector<Value>>& own, const std::vector<Value>& given,
    const std::vector<Site>& listed, const SiteGraph& sites) {
  if (given.empty()) {
    return own;
  }
  std::vector<Value> values = own ? *own : std::vector<Value>(sites.size());
  std::vector<bool> is_known(sites.size(), own != nullptr);
  for (std::size_t i = 0; i < listed.size(); ++i) {
    values[listed[i]] = given[i];
    is_known[listed[i]] = true;
  }
  if (const auto missing = std::find(is_known.begin(), is_known.end(), false);
      missing != is_known.end()) {
    throw SettingError(
        "site_table",
        fmt::format("it has no row for site {}, whose demand or weight nothing else gives",
                    in_quotes(sites.name(Site(missing - is_known.begin())))));
  }
  return std::make_shared<const std::vector<Value>>(std::move(values));
}

/// The table's values take the place of the graph's, field by field.
void overlay(AccessPointRow& own, const AccessPointRow& given) {
  own.reaches_down = own.reaches_down && given.channel == 0;
  own.channel = given.channel > 0 ? given.channel : own.channel;
  own.width = given.width > 0 ? given.width : own.width;
  own.power = given.power ? given.power : own.power;
  own.busy = given.busy ? given.busy : own.busy;
  own.is_pinned |= given.is_pinned;
  own.is_neighbor |= given.is_neighbor;
  own.place = given.place;
}

GraphModel with_values(GraphModel graph, const SiteTable& table) {
  graph.weights = overlaid(graph.weights, table.values.weights, table.sites, *graph.sites);
  graph.demands = overlaid(graph.demands, table.values.demands, table.sites, *graph.sites);
  if (!table.values.values.empty()) {
    const auto all_one = std::make_shared<const std::vector<double>>(graph.sites->size(), 1.0);
    graph.values = overlaid(graph.values ? graph.values : all_one, table.values.values, table.sites,
                            *graph.sites);
  }
  if (!table.values.channels.empty()) {
    ChannelLists lists = graph.channels ? *graph.channels : ChannelLists{};
    lists.allowed.resize(graph.sites->size());
    for (std::size_t i = 0; i < table.sites.size(); ++i) {
      lists.allowed[table.sites[i]] = table.values.channels[i];
    }
    graph.channels = std::make_shared<const ChannelLists>(std::move(lists));
  }
  if (!table.values.access_points.empty()) {
    auto rows = graph.access_points ? *graph.access_points
                                    : std::vector<AccessPointRow>(graph.sites->size());
    for (std::size_t i = 0; i < table.sites.size(); ++i) {
      overlay(rows[table.sites[i]], table.values.access_points[i]);
    }
    graph.access_points = std::make_shared<const std::vector<AccessPointRow>>(std::move(rows));
  }
  if (graph.of_carriers) {
    graph.of_carriers = std::make_shared<const GraphModel>(with_values(*graph.of_carriers, table));
  }
  return graph;
}

GraphModel apply_site_table(const GraphModel& graph, const Settings& settings, InputFiles& files) {
  const std::string& path = settings.text("site_table");
  const bool with_access_points = settings.has("access_points");
  const auto read = [&] {
    const TableText text =
        files.remember("table " + path, [&] { return read_table(files, path, ""); });
    auto table = std::make_shared<SiteTable>(
        read_site_table(text.text, text.place, *graph.sites, with_access_points));
    text.describe(table->reading);
    files.describe(path, table->reading);
    return table;
  };
  const auto weigh = [](const auto& table) { return table->sites.size() * sizeof(ColorList); };
  const std::string key = fmt::format("site table {} {}", path, with_access_points);
  try {
    return with_values(graph, *files.cache().get_for(graph.sites, key, read, weigh));
  } catch (const UnreadableFile& error) {
    throw SettingError("site_table", error.what());
  }
}

}  // namespace

GraphType with_site_table(GraphType type) {
  type.parameters.push_back(
      {.name = "site_table",
       .type = Parameter::Type::path,
       .help =
           "A table of sites by name, with their demand, channels, weight, value or access point.",
       .optional = true});
  type.prepare = [prepare = std::move(type.prepare)](const Settings& settings, InputFiles& files) {
    const GraphModel graph = prepare(settings, files);
    return settings.has("site_table") ? apply_site_table(graph, settings, files) : graph;
  };
  return type;
}

}  // namespace chromasim
