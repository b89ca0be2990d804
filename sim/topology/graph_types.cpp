#include "sim/topology/graph_types.hpp"

#include <fmt/format.h>

namespace chromasim {

std::vector<GraphType> graph_types() {
  return {erdos_renyi_graph(), geometric_graph(),     file_graph(),    hex_grid_graph(),
          sites_graph(),       clique_stable_graph(), cost259_graph(), measured_graph()};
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
