#include "sim/models/topology/graph_types.hpp"

#include <fmt/format.h>

namespace chromasim {

std::vector<GraphType> graph_types() {
  return {erdos_renyi_graph(),
          geometric_graph(),
          with_site_table(file_graph()),
          with_site_table(hex_grid_graph()),
          with_site_table(hex_sites_graph()),
          with_site_table(sites_graph()),
          with_site_table(clique_stable_graph()),
          with_site_table(cost259_graph()),
          with_site_table(measured_graph()),
          with_site_table(scans_graph())};
}

GraphModel cached_graph(InputFiles& files, const std::string& key,
                        const std::function<GraphModel()>& make) {
  return files.cache().get(key, make,
                           [](const GraphModel& graph) { return bytes_in(graph.sites); });
}

void check_edge_limit(const std::string& key, double edges) {
  constexpr double most_edges = 1e8;
  if (edges > most_edges) {
    throw SettingError(
        key,
        fmt::format("the sites would have more than {} edges, which is the limit", most_edges));
  }
}

Parameter wrap_parameter() {
  return {.name = "wrap",
          .type = Parameter::Type::flag,
          .help = "Join opposite edges, so that no place is at a border.",
          .fallback = false};
}

}  // namespace chromasim
