#include "sim/input/graphs/cost259.hpp"

#include <numeric>

#include <fmt/format.h>

#include "sim/input/text.hpp"
#include "sim/topology/graph_types.hpp"

namespace chromasim {
namespace {

/// Null if the network has no hand-over relation.
std::shared_ptr<const SiteGraph> handover_borders(const Cost259File& file) {
  std::vector<SiteGraph::Edge> edges;
  for (const Cost259File::Relation& relation : file.relations) {
    if (relation.hands_over) {
      edges.emplace_back(relation.from, relation.to);
    }
  }
  return edges.empty() ? nullptr : std::make_shared<SiteGraph>(file.demands.size(), edges);
}

GraphModel prepare_cost259(const Settings& settings, InputFiles& files) {
  const std::string& path = settings.text("path");
  const auto file = files.remember("cost259 " + path, [&] {
    const Place place = files.place(path);
    auto read = std::make_shared<const Cost259File>(
        read_cost259(decode_text(files.read(path), place), place));
    files.describe(
        path, {.format = "COST 259",
               .extent = counted(read->demands.size(), "cell"),
               .load = counted(std::reduce(read->demands.begin(), read->demands.end()), "channel") +
                       " demanded",
               .notes = read->notes});
    return read;
  });
  const auto threshold =
      settings.has("threshold") ? std::optional(settings.real("threshold")) : std::nullopt;
  return files.remember(fmt::format("{} in cost259 {}", threshold.value_or(-1), path),
                        [&] { return cost259_model(file, threshold); });
}

}  // namespace

GraphModel cost259_model(const std::shared_ptr<const Cost259File>& file,
                         std::optional<double> threshold) {
  const auto separations =
      std::make_shared<const std::vector<SiteSeparation>>(file->separations(threshold));
  std::vector<SiteGraph::Edge> edges;
  for (const SiteSeparation& pair : *separations) {
    edges.emplace_back(pair.a, pair.b);
  }
  return {
      .sites = std::make_shared<SiteGraph>(file->demands.size(), edges, file->cells.names),
      .borders = handover_borders(*file),
      .map = {file, &file->cells},
      .weights = std::make_shared<std::vector<double>>(file->demands.begin(), file->demands.end()),
      .separations = separations,
      .channels = {file, &file->channels},
      .demands = {file, &file->demands}};
}

GraphType cost259_graph() {
  using Type = Parameter::Type;
  return {.name = "cost259",
          .help = "The cells of a GSM network, with its spectrum, separations and demands.",
          .parameters =
              {{.name = "path", .type = Type::path, .help = "A COST 259 scenario file."},
               {.name = "threshold",
                .type = Type::real,
                .help = "Interference (DA) above this needs a separation; none does if not given.",
                .optional = true,
                .max = 1}},
          .prepare = prepare_cost259};
}

}  // namespace chromasim
