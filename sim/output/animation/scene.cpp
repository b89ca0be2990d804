#include "sim/output/animation/scene.hpp"

#include <cmath>

#include <fmt/format.h>

#include "sim/input/error.hpp"
#include "sim/input/sites/projection.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_drawn_sites = 5000;
constexpr std::size_t most_drawn_edges = 500'000;

bool has_positions(const GraphModel& graph) {
  return graph.sites && graph.map && graph.map->x.size() == graph.sites->size();
}

const char* kind_of(const GraphModel& graph) {
  if (has_positions(graph)) {
    return graph.plane && graph.mast_spacing == 0 ? "grid" : "map";
  }
  return graph.extent > 0 ? "plane" : "graph";
}

/// `reach` is the site itself and those adjacent to it.
Json describe_site(const Conditions& conditions, Site site) {
  const SiteGraph& sites = *conditions.graph.sites;
  Json described{{"name", sites.name(site)}};
  if (conditions.spectrum && conditions.spectrum->separations) {
    for (const auto [near, separation] : conditions.spectrum->separations->around(site)) {
      described["reach"].push_back(near.value());
      described["separations"].push_back(separation);
    }
  } else {
    for (const Site near : sites.reach(site)) {
      described["reach"].push_back(near.value());
    }
  }
  return described;
}

Json describe_sites(const Conditions& conditions) {
  const GraphModel& graph = conditions.graph;
  Json sites = Json::array();
  if (!graph.sites) {
    return sites;
  }
  if (graph.sites->size() > most_drawn_sites || graph.sites->edge_count() > most_drawn_edges) {
    throw InputError(fmt::format(
        "a page holds at most {} sites with {} edges, and this network has {} with {}; run a part "
        "of it, or draw it with `plot --kind map`",
        most_drawn_sites, most_drawn_edges, graph.sites->size(), graph.sites->edge_count()));
  }
  const auto positions = has_positions(graph) ? in_plane(*graph.map) : std::vector<Point2>();
  for (Site site{0}; site < graph.sites->size(); ++site) {
    sites.push_back(describe_site(conditions, site));
    if (!positions.empty()) {
      sites.back().update({{"x", positions[site].x}, {"y", positions[site].y}});
    }
    if (!positions.empty() && !graph.map->azimuths.empty() &&
        !std::isnan(graph.map->azimuths[site])) {
      sites.back()["azimuth"] = graph.map->azimuths[site];
    }
  }
  return sites;
}

/// The colors that are not `open`, as [first, last] for each stretch.
Json barred_ranges(const ColorSet& open, std::size_t colors) {
  Json ranges = Json::array();
  for (std::size_t first = 1; first <= colors;) {
    const std::size_t next_open = open.next(Color{first}, Color{colors + 1});
    if (next_open > first) {
      ranges.push_back(Json::array({first, next_open - 1}));
    }
    first = next_open + 1;
  }
  return ranges;
}

}  // namespace

Json describe_scene(const Conditions& conditions) {
  const Spectrum plain;
  const Spectrum& spectrum = conditions.spectrum ? *conditions.spectrum : plain;
  Json scene{{"kind", kind_of(conditions.graph)},
             {"colors", conditions.colors},
             {"continuous", conditions.traffic.continuous},
             {"adversary", !std::isnan(conditions.traffic.ratio_bound)},
             {"admits", conditions.radio && conditions.radio->admits},
             {"shares", conditions.sharing != nullptr},
             {"separation", spectrum.link_separation},
             {"aligned", spectrum.aligned},
             {"sites", describe_sites(conditions)},
             {"barred", Json::array()}};
  for (const ColorSet& open : spectrum.open) {
    scene["barred"].push_back(barred_ranges(open, conditions.colors));
  }
  for (std::size_t color = 0; conditions.band && color <= conditions.colors; ++color) {
    scene["channels"].push_back(conditions.band->channel(color));
  }
  if (const auto& plane = conditions.graph.plane; plane && conditions.graph.extent > 0) {
    scene["area"] = {
        {"width", plane->breadth()}, {"height", plane->height()}, {"wraps", plane->wraps()}};
  }
  return scene;
}

}  // namespace chromasim
