#include <fmt/format.h>

#include "sim/input/column_keys.hpp"
#include "sim/input/graphs/graph_file.hpp"
#include "sim/text/printable.hpp"
#include "sim/topology/graph_types.hpp"

namespace chromasim {
namespace {

std::string full_path(const Settings& settings, const InputFiles& files) {
  const std::filesystem::path folder = settings.has("folder") ? settings.text("folder") : "";
  const std::string path = (folder / settings.text("path")).string();
  if (std::error_code ignored;
      settings.has("source") && !files.has_read(path) && !exists(files.locate(path), ignored)) {
    throw SettingError(
        settings.has("folder") ? "folder" : "path",
        fmt::format("there is no {}.\n  The files are published at {}\n  Put them there, make "
                    "that folder a link to yours, or use --set graph.folder=/your/folder",
                    in_quotes(files.locate(path).string()), printable(settings.text("source"))));
  }
  return path;
}

GraphFile without_isolated(const GraphFile& whole) {
  GraphFile linked{.format = whole.format,
                   .graph = std::make_shared<const SiteGraph>(whole.graph->without_isolated()),
                   .notes = {}};
  std::vector<Site> renumbered;
  Site next{0};
  for (Site site{0}; site < whole.graph->size(); ++site) {
    if (whole.graph->neighbors(site).empty()) {
      renumbered.push_back(no_site);
      continue;
    }
    renumbered.push_back(std::exchange(next, Site{next + 1}));
    if (!whole.demands.empty()) {
      linked.demands.push_back(whole.demands[site]);
    }
  }
  for (const auto& [a, b, separation] : whole.separations) {
    if (renumbered[a] != no_site) {
      linked.separations.push_back({renumbered[a], renumbered[b], separation});
    }
  }
  return linked;
}

GraphModel prepare_file(const Settings& settings, InputFiles& files) {
  const std::string path = full_path(settings, files);
  const GraphParts wanted{
      .separations = settings.has("separations") && settings.flag("separations"),
      .demands = settings.has("demands"),
      .format = text_or_empty(settings, "format"),
      .has_header = settings.has("header") ? std::optional(settings.flag("header")) : std::nullopt,
      .columns = column_choice(settings).named};
  const std::string key = reading_key(settings, {"drop_isolated"});
  auto file = files.remember(key, [&] {
    auto read =
        std::make_shared<const GraphFile>(read_graph(files.read(path), files.place(path), wanted));
    const std::size_t vertices = read->graph->size();
    files.describe(
        path, {.format = read->format,
               .extent = fmt::format("{} {}, {}", vertices, vertices == 1 ? "vertex" : "vertices",
                                     counted(read->graph->edge_count(), "edge")),
               .notes = read->notes});
    return read;
  });
  if (settings.flag("drop_isolated")) {
    if (file->graph->edge_count() == 0) {
      throw SettingError("drop_isolated", "the graph has no edge, so no vertex would be left");
    }
    file = files.remember("linked part of " + key, [&] {
      return std::make_shared<const GraphFile>(without_isolated(*file));
    });
  }
  return {.sites = file->graph,
          .separations = {file, file->separations.empty() ? nullptr : &file->separations},
          .demands = {file, file->demands.empty() ? nullptr : &file->demands}};
}

}  // namespace

GraphType file_graph() {
  using Type = Parameter::Type;
  std::vector<Parameter> parameters{
      {.name = "path", .type = Type::path, .help = "The graph file."},
      {.name = "folder", .type = Type::path, .help = "Where `path` starts.", .optional = true},
      {.name = "source",
       .help = "Where the file is published; said if it is missing.",
       .optional = true},
      {.name = "drop_isolated",
       .type = Type::flag,
       .help = "Leave out the vertices that have no edge.",
       .fallback = false},
      {.name = "separations",
       .type = Type::flag,
       .help = "Edge weights are separations; a loop's holds within its site.",
       .optional = true},
      {.name = "format",
       .type = Type::choice,
       .help = "Where the content does not tell.",
       .optional = true,
       .words = graph_format_names()}};
  add_column_parameters(parameters, {"source", "target"});
  return {.name = "file",
          .help = "The vertices of a graph file are the sites.",
          .parameters = parameters,
          .prepare = prepare_file};
}

}  // namespace chromasim
