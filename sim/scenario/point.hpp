#pragma once

#include "analysis/statistics/measures.hpp"
#include "sim/models/throughput/throughput_types.hpp"
#include "sim/models/traffic/outages.hpp"
#include "sim/scenario/catalog.hpp"
#include "sim/scenario/colorers.hpp"

namespace chromasim {

/// Replications are added until the interval of `measure` is within ± `share` of its estimate.
struct Precision {
  const Measure* measure = nullptr;
  double share = 0;
  std::size_t most_replications = 0;
};

/// What a scenario says of sharing. The separations are those of `spectrum`, and are hard rules.
struct SharingKeys {
  std::vector<double> adjacent = {};
  std::uint32_t same_site_separation = 0;
  std::uint32_t adjacent_separation = 0;
};

/// What `band` leaves of its spectrum.
struct BandKeys {
  ColorSet open;
  /// In colors, the widest first.
  std::vector<std::size_t> widths = {};
};

/// What a scenario with `band` or CSMA says of its powers, in dBm.
struct WifiKeys {
  double carrier_sense = Csma::usual_carrier_sense;
  /// Of a site that has none of its own.
  double power = 20;
  /// At the stations of a site that has no measured power from itself.
  std::optional<double> signal = {};
  /// Whether the graph's powers come from its positions, and the keys of `radio` that are in use.
  bool derives_powers = false;
  Settings radio_keys = {};
};

/// The model that `throughput` names, and its keys.
struct ThroughputKeys {
  ThroughputType type;
  Settings settings;
};

/// One combination of the swept values, validated.
struct Point {
  /// Adds `settings` to `values`.
  void keep_values(const std::string& prefix, const Settings& settings);

  /// What could mislead in its results. The warm-up must be settled. It may throw `InputError`.
  [[nodiscard]] std::vector<std::string> review() const;

  [[nodiscard]] bool has_csma() const { return throughput && throughput->type.is_wifi; }
  [[nodiscard]] bool is_wifi() const { return band || has_csma(); }

  Conditions conditions;
  std::optional<SharingKeys> sharing;
  std::optional<BandKeys> band;
  std::optional<ThroughputKeys> throughput;
  /// Null unless that is the model.
  std::shared_ptr<const Csma> csma;
  WifiKeys wifi;
  /// It differs for any two ways to make the graph.
  std::string graph_key;
  /// Whether each replication has a graph of its own, and so needs the point made for it.
  bool has_drawn_graph = false;
  /// Null unless outages are drawn.
  std::shared_ptr<const OutageLaw> outages;
  /// With a `precision`, the number to begin with.
  std::size_t replications = 1;
  std::optional<Precision> precision;
  /// If set, pilot runs must find `conditions.warmup`.
  bool auto_warmup = false;
  std::vector<NamedColorer> colorers;
  /// Every value that applies, defaults included, by dotted key. Colorers go by their position.
  std::vector<Settings::Entry> values;
};

/// Which graph a point gets, if each replication has its own.
struct Draw {
  std::size_t replication = 0;
  /// In place of the scenario's.
  std::optional<std::uint64_t> seed = std::nullopt;
};

/// Reads a scenario that has no sweep left in it, and whose colorers are named.
Point read_point(const Node& root, const Catalog& catalog, InputFiles& files, const Draw& draw);

}  // namespace chromasim
