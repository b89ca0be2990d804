#include "sim/scenario/sharing.hpp"

#include <cmath>

#include <fmt/ranges.h>

#include "sim/scenario/section.hpp"

namespace chromasim {
namespace {

std::shared_ptr<const SiteGraph> audible_pairs(const MeasuredPowers& powers) {
  std::vector<SiteGraph::Edge> pairs;
  for (Site to{0}; to < powers.size(); ++to) {
    for (const MeasuredPower& heard : powers[to]) {
      pairs.emplace_back(heard.from, to);
    }
  }
  return std::make_shared<const SiteGraph>(powers.size(), pairs);
}

}  // namespace

std::vector<Parameter> sharing_parameters() {
  return {{.name = "adjacent",
           .type = Parameter::Type::reals,
           .help = "The share of a link's weight that counts 1, 2, ... colors away.",
           .optional = true,
           .max = 1}};
}

void read_sharing(const Node& root, Point& point) {
  const Node* given = root.find("sharing");
  if (given == nullptr || given->is(Node::Kind::null)) {
    return;
  }
  if (!given->is(Node::Kind::map)) {
    const Value flag = read_value(
        *given, {.name = "sharing", .type = Parameter::Type::flag, .help = ""}, "sharing");
    point.values.emplace_back("sharing", flag);
    point.sharing = flag == Value(true) ? std::optional(SharingKeys{}) : std::nullopt;
    return;
  }
  const Section section(*given, "sharing.");
  Settings settings;
  section.check_keys(names_of(sharing_parameters()));
  section.read(sharing_parameters(), settings);
  point.keep_values("sharing.", settings);
  point.sharing = SharingKeys{.adjacent = settings.has("adjacent") ? settings.reals("adjacent")
                                                                   : std::vector<double>()};
}

void settle_sharing(const Node& root, InputFiles& files, Point& point) {
  if (!point.sharing) {
    return;
  }
  const SharingKeys& keys = *point.sharing;
  Conditions& conditions = point.conditions;
  const GraphModel& graph = conditions.graph;
  const Section top(root, "");
  if (!std::isnan(conditions.traffic.ratio_bound)) {
    throw top.error("sharing",
                    "an adversary plays to have users blocked, so it cannot play under sharing");
  }
  if (!keys.adjacent.empty() && (conditions.radio || graph.rates_adjacent_channels)) {
    throw top.error("sharing.adjacent",
                    conditions.radio
                        ? "under `radio`, `radio.leakage` says what reaches other colors"
                        : "this graph's file rates the adjacent channels itself");
  }
  Sharing sharing;
  sharing.by_radio = conditions.radio != nullptr;
  sharing.has_crowded_sites = conditions.takes_turns;
  sharing.adjacent = graph.rates_adjacent_channels ? std::vector{1.0} : keys.adjacent;
  if (conditions.band && keys.adjacent.empty()) {
    sharing.adjacent = conditions.band->overlaps();
  }
  if (conditions.radio) {
    sharing.adjacent.assign(conditions.radio->leakage.begin() + 1, conditions.radio->leakage.end());
  }
  const double weight = sharing.by_radio ? 0 : 1;
  sharing.link = {weight, weight, keys.adjacent_separation};
  const auto make = [&] {
    if (graph.sites) {
      sharing.link_sites(*graph.sites, {weight, weight, keys.same_site_separation},
                         graph.links ? std::span(*graph.links) : std::span<const SiteLink>());
    }
    if (conditions.radio && conditions.radio->measured) {
      sharing.audible = audible_pairs(*conditions.radio->measured);
    }
    return std::make_shared<const Sharing>(std::move(sharing));
  };
  const std::string key = fmt::format("sharing {} {} {} {} {}", fmt::join(sharing.adjacent, ","),
                                      conditions.takes_turns, weight, keys.same_site_separation,
                                      keys.adjacent_separation);
  conditions.sharing = files.cache().get_for(
      graph.sites, key, make, [&](const auto& /*made*/) { return 4 * bytes_in(graph.sites); });
}

}  // namespace chromasim
