#pragma once

#include <string>
#include <vector>

#include "chromasim/graph_model.hpp"
#include "chromasim/parts.hpp"
#include "chromasim/propagation.hpp"

// All that a plug-in needs. It defines one function:
//
//   CHROMASIM_PLUGIN(plugin) { plugin.fits.push_back({.name = "mine", ...}); }

namespace chromasim {

/// A name for a choice of parts and their parameters.
struct Preset {
  std::string name;
  std::string help;
  Settings settings;
};

/// What a plug-in adds. Each algorithm is also a preset of the same name.
struct Plugin {
  std::vector<PartType<Colorer>> algorithms = {};
  std::vector<PartType<Order>> orders = {};
  std::vector<PartType<Fit>> fits = {};
  std::vector<PartType<Recoloring>> recolorings = {};
  std::vector<Preset> presets = {};
  std::vector<PathLossPlugin> path_losses = {};
  std::vector<AntennaPlugin> antennas = {};
  std::vector<GraphPlugin> graphs = {};
};

/// It rises whenever a change to these headers calls for plug-ins to be built again.
inline constexpr int plugin_version = 3;

/// Differs where a compiler's options lay the classes out differently.
inline constexpr std::size_t plugin_layout = sizeof(Plugin) + 3 * sizeof(Parameter) +
                                             5 * sizeof(Graph) + 7 * sizeof(Coloring) +
                                             11 * sizeof(Cluster);

}  // namespace chromasim

#define CHROMASIM_EXPORT extern "C" [[gnu::visibility("default")]]

/// Begins the function that fills in the `Plugin` called `name`. A plug-in has exactly one.
#define CHROMASIM_PLUGIN(name)                             \
  CHROMASIM_EXPORT int chromasim_plugin_version() {        \
    return chromasim::plugin_version;                      \
  }                                                        \
  CHROMASIM_EXPORT std::size_t chromasim_plugin_layout() { \
    return chromasim::plugin_layout;                       \
  }                                                        \
  CHROMASIM_EXPORT void chromasim_plugin_describe(chromasim::Plugin&(name))
