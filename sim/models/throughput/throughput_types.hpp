#pragma once

#include "chromasim/parameters.hpp"
#include "sim/engine/models.hpp"

namespace chromasim {

using RateFactory = std::function<std::unique_ptr<RateModel>(const Conditions&)>;

/// A throughput model as scenarios name it.
struct ThroughputType {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  /// It gets the point with its graph, traffic and radio, and throws `SettingError` if they do not
  /// suit the model.
  std::function<RateFactory(const Settings&, const Conditions&)> prepare;
  /// What to bear in mind about its figures, if anything.
  std::string assumptions = {};
  /// Whether its senders are access points, which sense each other.
  bool is_wifi = false;
  /// Whether its rates follow from the SINR.
  bool uses_sinr = false;
};

ThroughputType csma_throughput();
ThroughputType fixed_throughput();
ThroughputType shannon_throughput();

inline std::vector<ThroughputType> throughput_types() {
  return {csma_throughput(), fixed_throughput(), shannon_throughput()};
}

}  // namespace chromasim
