#include "sim/scenario/colorer_needs.hpp"

#include <fmt/format.h>

namespace chromasim {

std::optional<std::string> unmet_need(const Settings& colorer, const Registry& registry,
                                      const Point& point) {
  const Registry::Needs needs = registry.needs(colorer);
  const Conditions& conditions = point.conditions;
  const bool admits = conditions.radio && conditions.radio->admits;
  if (!needs.sites.empty() && !conditions.graph.sites) {
    return "needs a graph with sites, such as hex-grid";
  }
  if (!needs.radio.empty() && !conditions.radio) {
    return fmt::format("needs the section `radio`, since {} asks for interference",
                       in_quotes(needs.radio));
  }
  if (!needs.throughput.empty() && !point.has_csma()) {
    return "needs the section `throughput` with Wi-Fi's model: `throughput: {model: csma}`";
  }
  if (conditions.sharing &&
      ((colorer.has("guard") && colorer.at("guard") != Value(std::int64_t{0})) ||
       colorer.has("max_harm"))) {
    return "refuses users by its `guard` or `max_harm`, and under `sharing` everyone is served";
  }
  if (!needs.pairwise_conflicts.empty() && admits) {
    return fmt::format(
        "cannot work under `radio.rule: admit`, since {} needs every conflict to be between two "
        "neighbors; try PACK+CHAIN, or `rule: audit`",
        in_quotes(needs.pairwise_conflicts));
  }
  if (!needs.interchangeable_colors.empty() && conditions.spectrum) {
    return fmt::format("cannot work under {}, since {} needs interchangeable colors",
                       admits ? "`radio.rule: admit`" : "spectrum rules",
                       in_quotes(needs.interchangeable_colors));
  }
  return std::nullopt;
}

std::optional<std::string> clash_with_users(const NamedColorer& colorer,
                                            const Conditions& conditions) {
  if (colorer.offline && conditions.traffic.has_demands()) {
    return "decides only at the periods' ends, so it cannot serve flows, or calls that wait";
  }
  if (colorer.offline && conditions.widths_adapt()) {
    return "cannot choose widths; give `band.widths` one value, and the classes no `min_width`";
  }
  if (colorer.offline && conditions.sharing && conditions.has_values()) {
    return "lowers the interference under `sharing`, and cannot weigh that against the users' "
           "values";
  }
  if (colorer.hold > 0 && conditions.traffic.blocked == Blocked::wait) {
    return "holds users back, and under `blocked: wait` the queue says whose turn it is";
  }
  return std::nullopt;
}

}  // namespace chromasim
