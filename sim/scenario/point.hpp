#pragma once

#include "analysis/statistics/measures.hpp"
#include "sim/scenario/colorers.hpp"
#include "sim/scenario/plugins.hpp"
#include "sim/topology/graph_types.hpp"
#include "sim/traffic/traffic_types.hpp"

namespace chromasim {

/// Everything that a scenario can name.
struct Catalog {
  /// With what the libraries of `--plugin` bring.
  static Catalog with_plugins(const std::vector<std::string>& paths);

  Registry colorers = Registry::builtin();
  std::vector<GraphType> graphs = graph_types();
  std::vector<TrafficType> traffics = traffic_types();
  Plugins plugins = {};
};

/// Replications are added until the interval of `measure` is within ± `share` of its estimate.
struct Precision {
  const Measure* measure = nullptr;
  double share = 0;
  std::size_t most_replications = 0;
};

/// One combination of the swept values, validated.
struct Point {
  /// Adds `settings` to `values`.
  void keep_values(const std::string& prefix, const Settings& settings);

  Conditions conditions;
  /// With a `precision`, the number to begin with.
  std::size_t replications = 1;
  std::optional<Precision> precision;
  /// If set, pilot runs must find `conditions.warmup`.
  bool auto_warmup = false;
  std::vector<NamedColorer> colorers;
  /// Every value that applies, defaults included, by dotted key. Colorers go by their position.
  std::vector<Settings::Entry> values;
};

/// Reads a scenario that has no sweep left in it, and whose colorers are named.
Point read_point(const Node& root, const Catalog& catalog, InputFiles& files);

}  // namespace chromasim
