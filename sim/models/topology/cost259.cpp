#include "sim/input/graphs/cost259.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "sim/input/text.hpp"
#include "sim/models/topology/graph_types.hpp"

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

/// What a scenario asks of the file.
struct Cost259Use {
  std::optional<double> threshold;
  bool with_sharing = false;
};

/// Cells that hand over are `handover` apart. Without sharing they must be adjacent for that.
GraphModel cells_of(const std::shared_ptr<const Cost259File>& file, Cost259Use use,
                    std::uint32_t handover) {
  const auto separations = std::make_shared<const std::vector<SiteSeparation>>(
      file->separations(use.threshold, handover));
  const auto links =
      use.with_sharing
          ? std::make_shared<const std::vector<SiteLink>>(file->links(use.threshold, handover))
          : nullptr;
  std::vector<SiteGraph::Edge> edges;
  const auto add_edges = [&](const auto& pairs) {
    for (const auto& pair : pairs) {
      edges.emplace_back(pair.a, pair.b);
    }
  };
  links ? add_edges(*links) : add_edges(*separations);
  return {
      .sites = std::make_shared<SiteGraph>(file->demands.size(), edges, file->cells.names),
      .borders = handover_borders(*file),
      .map = {file, &file->cells},
      .weights = std::make_shared<std::vector<double>>(file->demands.begin(), file->demands.end()),
      .separations = separations,
      .channels = {file, &file->channels},
      .demands = {file, &file->demands},
      .links = links,
      .rates_adjacent_channels = true};
}

/// Calls are on traffic carriers. Where users are the carriers themselves, each cell has a control
/// carrier too.
GraphModel cost259_model(const std::shared_ptr<const Cost259File>& file, Cost259Use use) {
  GraphModel model = cells_of(file, use, file->handover_separation.back());
  const auto [least, most] = std::ranges::minmax(file->handover_separation);
  if (least < most && model.borders) {
    GraphModel carriers = cells_of(file, use, use.with_sharing ? least : std::max(least, 1U));
    carriers.control = std::make_shared<const ControlCarriers>(
        ControlCarriers{std::make_shared<const HandoverSeparations>(file->handovers()), {}});
    model.of_carriers = std::make_shared<const GraphModel>(std::move(carriers));
  }
  return model;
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
  return cached_graph(
      files,
      fmt::format("{} {} in cost259 {}", threshold.value_or(-1), settings.has("sharing"), path),
      [&] { return cost259_model(file, {threshold, settings.has("sharing")}); });
}

}  // namespace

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
