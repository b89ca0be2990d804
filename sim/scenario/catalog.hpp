#pragma once

#include "sim/models/antennas/antenna_types.hpp"
#include "sim/models/path_loss/path_loss_types.hpp"
#include "sim/models/topology/graph_types.hpp"
#include "sim/models/traffic/traffic_types.hpp"
#include "sim/scenario/plugins.hpp"

namespace chromasim {

/// Everything that a scenario can name.
struct Catalog {
  /// With what the libraries of `--plugin` bring.
  static Catalog with_plugins(const std::vector<std::string>& paths);
  /// Adds what a plug-in brings. Faults are reported at `place`, where it was named.
  void load(const std::filesystem::path& path, const Place& place);
  /// Throws `std::invalid_argument` if a name is taken, or something is missing.
  void add(Plugin plugin);

  Registry colorers = Registry::builtin();
  std::vector<GraphType> graphs = graph_types();
  std::vector<TrafficType> traffics = traffic_types();
  std::vector<PathLossType> path_losses = path_loss_types();
  std::vector<AntennaType> antennas = antenna_types();
  Plugins plugins = {};
};

}  // namespace chromasim
