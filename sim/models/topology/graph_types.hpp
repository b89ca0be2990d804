#pragma once

#include <functional>
#include <string>
#include <vector>

#include "chromasim/parameters.hpp"
#include "sim/engine/models.hpp"
#include "sim/input/input_files.hpp"

namespace chromasim {

/// A graph model as scenarios name it. `prepare` throws `SettingError` for values that clash.
/// Its settings have `demands` and `access_points` too if the scenario has use for those, and
/// `sharing` if it has that. For Wi-Fi they have `carrier_sense`, and maybe `band` and `region`.
/// Any other radio gives them `has_antenna`, which may be false.
struct GraphType {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  std::function<GraphModel(const Settings&, InputFiles&)> prepare;
  /// Whether each replication has a graph of its own. Its settings then have `seed of draw`, as
  /// text.
  bool is_drawn = false;
};

GraphType erdos_renyi_graph();
GraphType file_graph();
GraphType geometric_graph();
GraphType hex_grid_graph();
GraphType hex_sites_graph();
GraphType sites_graph();
GraphType clique_stable_graph();
GraphType cost259_graph();
GraphType measured_graph();
GraphType scans_graph();
/// The model of a plug-in, or of Python.
GraphType graph_type(const GraphPlugin& plugin);

struct PowerFile;
/// The sites and powers of `file`, for which `key` stands. Two sites are adjacent where either gets
/// `threshold` dBm from the other.
GraphModel graph_of_powers(const PowerFile& file, double threshold, const std::string& key,
                           InputFiles& files);

/// Gives a model with sites the key `site_table`, whose values take the place of the model's own.
GraphType with_site_table(GraphType type);

std::vector<GraphType> graph_types();

/// The graph that `make` gives, which is kept while there is room for it.
GraphModel cached_graph(InputFiles& files, const std::string& key,
                        const std::function<GraphModel()>& make);

/// Refuses, under `key`, a graph of sites that would not fit in memory.
void check_edge_limit(const std::string& key, double edges);

Parameter wrap_parameter();

}  // namespace chromasim
