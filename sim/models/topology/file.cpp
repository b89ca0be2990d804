#include <fmt/format.h>

#include "sim/input/column_keys.hpp"
#include "sim/input/graphs/graph_file.hpp"
#include "sim/models/topology/file_links.hpp"
#include "sim/models/topology/graph_types.hpp"
#include "sim/support/printable.hpp"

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

/// A graph file, with its links under sharing.
struct LinkedFile : GraphFile {
  std::vector<SiteLink> links;
};

LinkedFile without_isolated(const LinkedFile& whole) {
  LinkedFile linked;
  linked.graph = std::make_shared<const SiteGraph>(whole.graph->without_isolated());
  std::vector<Site> renumbered;
  Site next{0};
  for (Site site{0}; site < whole.graph->size(); ++site) {
    if (whole.graph->neighbors(site).empty()) {
      renumbered.push_back(no_site);
      continue;
    }
    renumbered.push_back(std::exchange(next, Site{next + 1}));
    if (!whole.values.empty()) {
      linked.values.push_back(whole.values[site]);
    }
    if (!whole.demands.empty()) {
      linked.demands.push_back(whole.demands[site]);
    }
  }
  const auto copy_pairs = [&](const auto& from, auto& to) {
    for (const auto& [a, b, value] : from) {
      if (renumbered[a] != no_site) {
        to.push_back({renumbered[a], renumbered[b], value});
      }
    }
  };
  copy_pairs(whole.separations, linked.separations);
  copy_pairs(whole.links, linked.links);
  return linked;
}

/// A file with both weights and separations is read once for each.
LinkedFile read_linked_file(const Settings& settings, const std::string& path, InputFiles& files) {
  const auto is_set = [&](const char* key) { return settings.has(key) && settings.flag(key); };
  const auto read = [&](bool as_weights) {
    return read_graph(
        files.read(path), files.place(path),
        {.separations = as_weights || is_set("separations"),
         .demands = settings.has("demands"),
         .format = text_or_empty(settings, "format"),
         .has_header =
             settings.has("header") ? std::optional(settings.flag("header")) : std::nullopt,
         .columns = column_choice(settings),
         .as_weights = as_weights,
         .lists_values = is_set("weights") || (is_set("separations") && is_set("sharing"))});
  };
  const bool has_both = is_set("weights") && is_set("separations");
  LinkedFile file{read(is_set("weights") && !has_both), {}};
  const GraphFile second = has_both ? read(true) : GraphFile{};
  if (has_both && second.heading == file.heading) {
    throw SettingError("weights",
                       "with `separations` too, it needs a list of edges with the columns `weight` "
                       "and `separation`");
  }
  const GraphFile* const weights = has_both ? &second : &file;
  file.links = links_in(
      is_set("weights") ? weights : nullptr, is_set("separations") ? &file : nullptr,
      chosen<RepeatedWeights>(settings, "repeated", repeated_weights_names), files.place(path));
  file.listed = {};
  if (has_both) {
    std::vector<SiteGraph::Edge> edges(file.links.size());
    std::ranges::transform(file.links, edges.begin(),
                           [](const SiteLink& link) { return SiteGraph::Edge(link.a, link.b); });
    file.graph = std::make_shared<const SiteGraph>(file.graph->size(), edges, file.graph->names());
    std::erase_if(file.notes, [](const std::string& note) {
      return note.starts_with("ignored other columns");
    });
  }
  if (is_set("weights") && !is_set("sharing")) {
    file.notes.emplace_back("the weights count only under `sharing`");
  }
  return file;
}

GraphModel prepare_file(const Settings& settings, InputFiles& files) {
  const std::string path = full_path(settings, files);
  const std::string key = reading_key(settings, "drop_isolated site_table values");
  auto file = files.remember(key, [&] {
    auto read = std::make_shared<const LinkedFile>(read_linked_file(settings, path, files));
    const std::size_t vertices = read->graph->size();
    files.describe(
        path, {.format = read->format,
               .extent = fmt::format("{} {}, {}", vertices, vertices == 1 ? "vertex" : "vertices",
                                     counted(read->graph->edge_count(), "edge")),
               .notes = read->notes,
               .warnings = read->warnings});
    return read;
  });
  if (settings.flag("drop_isolated")) {
    if (file->graph->edge_count() == 0) {
      throw SettingError("drop_isolated", "the graph has no edge, so no vertex would be left");
    }
    file = files.remember("linked part of " + key, [&] {
      return std::make_shared<const LinkedFile>(without_isolated(*file));
    });
  }
  const bool has_values =
      !file->values.empty() && (!settings.has("values") || settings.flag("values"));
  return {.sites = file->graph,
          .values = {file, has_values ? &file->values : nullptr},
          .separations = {file, file->separations.empty() ? nullptr : &file->separations},
          .demands = {file, file->demands.empty() ? nullptr : &file->demands},
          .links = {file, file->links.empty() ? nullptr : &file->links}};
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
      {.name = "weights",
       .type = Type::flag,
       .help = "Edge weights are what sharing a color costs; a loop's holds within its site.",
       .optional = true},
      {.name = "values",
       .type = Type::flag,
       .help = "false ignores the `value` that the nodes of a networkx graph have.",
       .optional = true},
      choice_parameter("repeated", "What the weights of a pair that comes twice make together.",
                       repeated_weights_names),
      {.name = "format",
       .type = Type::choice,
       .help = "Where the content does not tell.",
       .optional = true,
       .words = graph_format_names()}};
  add_column_parameters(parameters, "edges");
  return {.name = "file",
          .help = "The vertices of a graph file are the sites.",
          .parameters = parameters,
          .prepare = prepare_file};
}

}  // namespace chromasim
