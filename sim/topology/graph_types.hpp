#pragma once

#include <functional>
#include <string>
#include <vector>

#include "chromasim/parameters.hpp"
#include "sim/engine/models.hpp"
#include "sim/input/input_files.hpp"

namespace chromasim {

/// A graph model as scenarios name it. `prepare` throws `SettingError` for values that clash.
/// Its settings have `demands` too if the traffic asks for those.
struct GraphType {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  std::function<GraphModel(const Settings&, InputFiles&)> prepare;
};

GraphType erdos_renyi_graph();
GraphType file_graph();
GraphType geometric_graph();
GraphType hex_grid_graph();
GraphType sites_graph();
GraphType clique_stable_graph();
GraphType cost259_graph();
GraphType measured_graph();

std::vector<GraphType> graph_types();

struct Cost259File;
GraphModel cost259_model(const std::shared_ptr<const Cost259File>& file,
                         std::optional<double> threshold);

/// Refuses, under `key`, a graph of sites that would not fit in memory.
void check_edge_limit(const std::string& key, double edges);

Parameter wrap_parameter();

}  // namespace chromasim
