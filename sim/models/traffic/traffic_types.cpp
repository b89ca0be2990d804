#include "sim/models/traffic/traffic_types.hpp"

#include <algorithm>
#include <array>

namespace chromasim {
namespace {

// In the order of `Blocked`.
constexpr std::array policy_names{"retry", "stay", "leave", "return", "wait"};

}  // namespace

std::vector<TrafficType> traffic_types() {
  return {fixed_rate_traffic(), reveal_traffic(),    poisson_traffic(),   trace_traffic(),
          events_traffic(),     adversary_traffic(), always_on_traffic(), flows_traffic()};
}

Parameter blocked_parameter(Blocked fallback) {
  return {
      .name = "blocked",
      .type = Parameter::Type::choice,
      .help =
          "What a user does when it is left without a color; return also retries after an outage.",
      .fallback = policy_names.at(static_cast<std::size_t>(fallback)),
      .words = {policy_names.begin(), policy_names.end() - 1}};
}

Blocked blocked_policy(const Settings& settings) {
  const auto* found = std::find(policy_names.begin(), policy_names.end(), settings.text("blocked"));
  return static_cast<Blocked>(found - policy_names.begin());
}

GraphModel graph_of_carriers(const GraphModel& graph, std::size_t users,
                             const std::function<std::pair<UserId, Site>(std::size_t)>& user) {
  if (!graph.of_carriers) {
    return graph;
  }
  GraphModel carriers = *graph.of_carriers;
  const auto control = std::make_shared<ControlCarriers>(*carriers.control);
  control->users.assign(carriers.sites->size(), ControlCarriers::nobody);
  for (std::size_t i = 0; i < users; ++i) {
    const auto [id, site] = user(i);
    control->users[site] = std::min(control->users[site], id);
  }
  carriers.control = control;
  return carriers;
}

std::vector<Parameter> joined(std::initializer_list<std::vector<Parameter>> groups) {
  std::vector<Parameter> all;
  for (const auto& group : groups) {
    all.insert(all.end(), group.begin(), group.end());
  }
  return all;
}

}  // namespace chromasim
