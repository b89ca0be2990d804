#include "sim/scenario/wifi_flows.hpp"

namespace chromasim {

void settle_wifi_flows(const Section& top, const TrafficContext& context, Point& point) {
  Conditions& conditions = point.conditions;
  if (!conditions.traffic.has_sizes || !point.has_csma()) {
    return;
  }
  if (!conditions.sharing) {
    throw top.error("sharing",
                    "the flows of an access point share its channel, so they need `sharing: true`");
  }
  const auto refuse_if = [&](bool has_it, const char* key, const std::string& what) {
    if (has_it) {
      throw top.error(key,
                      "under Wi-Fi, flows stay at an access point whose channel is fixed for "
                      "the run, so they do not go with " +
                          what);
    }
  };
  refuse_if(conditions.has_outages(), "spectrum", "outages");
  refuse_if(conditions.traffic.mobile, "traffic", "hand-offs");
  refuse_if(!conditions.classes.empty(), "traffic.classes",
            "classes, which have widths of their own");
  refuse_if(
      std::ranges::any_of(point.colorers, [](const NamedColorer& own) { return own.hold > 0; }),
      "colorers", "`hold`");
  if (conditions.radio) {
    throw top.error("radio.sinr",
                    "the SINR takes each user for an access point, so it does not go with flows "
                    "under Wi-Fi");
  }

  Conditions always_on = conditions;
  always_on.traffic = always_on_traffic().prepare({{"demand", false}}, context);
  always_on.traffic.first_replication = conditions.traffic.first_replication;
  always_on.make_rates = nullptr;
  always_on.takes_turns = false;
  always_on.warmup = 0;
  always_on.periods = 1;
  std::ignore = always_on.traffic.review(always_on);  // it throws if the file's channels clash
  conditions.always_on = std::make_shared<const Conditions>(std::move(always_on));
}

}  // namespace chromasim
