#pragma once

#include <functional>
#include <string>
#include <vector>

#include "algorithms/registry.hpp"
#include "sim/engine/models.hpp"
#include "sim/input/input_files.hpp"

namespace chromasim {

inline constexpr double most_users = 1e8;

/// What a traffic model may consult besides its own settings.
struct TrafficContext {
  /// All but the traffic and `periods`. Its graph is empty if the scenario has none.
  const Conditions& study;
  const std::vector<NamedColorer>& colorers;
  InputFiles& files;
  /// The preset with that name, or else the scenario's colorer; else a `SettingError` for `key`.
  std::function<ColorerFactory(const std::string& key, const std::string& name)> colorer;
  /// Whether the scenario has a throughput model, so that its users may be flows.
  bool has_throughput = false;
};

/// Whether a traffic model takes the key `graph`.
enum class GraphUse : std::uint8_t { needed, optional, none };

/// A traffic model as scenarios name it. `prepare` throws `SettingError` for values that clash.
struct TrafficType {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  std::function<TrafficModel(const Settings&, const TrafficContext&)> prepare;
  GraphUse graph = GraphUse::needed;
};

TrafficType fixed_rate_traffic();
TrafficType reveal_traffic();
TrafficType always_on_traffic();
/// The site of each user of those two models, by the keys `demand` and `users`.
std::vector<Site> sites_of_users(const Settings& settings, const GraphModel& graph);
/// For `plan` alone: all users at once, numbered from 1 and site by site.
TrafficType planned_traffic();
/// How many those are at each site: its demand, or else one.
std::vector<std::size_t> users_by_site(const GraphModel& graph);
TrafficType poisson_traffic();
TrafficType flows_traffic();
TrafficType trace_traffic();
TrafficType events_traffic();
TrafficType adversary_traffic();

std::vector<TrafficType> traffic_types();

/// The key `blocked`, which every model has with a default of its own. It lacks `wait`, which
/// `queue_parameters` adds.
Parameter blocked_parameter(Blocked fallback);
Blocked blocked_policy(const Settings& settings);

/// The graph for users who stay for good, each with its id and site. In a GSM network they are
/// carriers, and the one with a cell's lowest id is its control carrier.
GraphModel graph_of_carriers(const GraphModel& graph, std::size_t users,
                             const std::function<std::pair<UserId, Site>(std::size_t)>& user);

std::vector<Parameter> joined(std::initializer_list<std::vector<Parameter>> groups);

}  // namespace chromasim
