#include <fmt/format.h>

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

GraphModel prepare_file(const Settings& settings, InputFiles& files) {
  const std::string path = full_path(settings, files);
  const auto whole = files.remember("graph " + path, [&] {
    const GraphFile file = read_graph(files.read(path), files.place(path));
    files.note(path, file.notes);
    return file.graph;
  });
  if (!settings.flag("drop_isolated")) {
    return {.sites = whole};
  }
  if (whole->edge_count() == 0) {
    throw SettingError("drop_isolated", "the graph has no edge, so no vertex would be left");
  }
  return {.sites = files.remember("linked part of " + path, [&] {
    return std::make_shared<const SiteGraph>(whole->without_isolated());
  })};
}

}  // namespace

GraphType file_graph() {
  using Type = Parameter::Type;
  return {.name = "file",
          .help = "The vertices of a graph file are the sites.",
          .parameters = {{.name = "path", .type = Type::path, .help = "The graph file."},
                         {.name = "folder",
                          .type = Type::path,
                          .help = "Where `path` starts.",
                          .optional = true},
                         {.name = "source",
                          .help = "Where the file is published; said if it is missing.",
                          .optional = true},
                         {.name = "drop_isolated",
                          .type = Type::flag,
                          .help = "Leave out the vertices that have no edge.",
                          .fallback = false}},
          .prepare = prepare_file};
}

}  // namespace chromasim
