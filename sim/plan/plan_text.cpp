// A plan as CSV and as JSON.

#include <fmt/format.h>

#include "chromasim/plan.hpp"
#include "sim/output/table.hpp"
#include "sim/support/json.hpp"

namespace chromasim {
namespace {

Json score_json(const PlanScore& score) {
  Json all{{"interference", score.interference},
           {"violations", score.violations},
           {"unserved", score.unserved},
           {"changes", score.changes},
           {"broken_rules", score.broken_rules}};
  if (score.throughput) {
    all.update({{"throughput", score.throughput->mean},
                {"throughput_geomean", score.throughput->geometric_mean},
                {"throughput_p5", score.throughput->fifth_percentile}});
  }
  return all;
}

Json channel_json(std::optional<std::size_t> channel) {
  return channel ? Json(*channel) : Json();
}

Json user_json(const PlannedUser& user, const NetworkPlan& plan) {
  Json all{{"site", user.site},
           {"carrier", user.carrier},
           {"channel", channel_json(user.channel)},
           {"was", channel_json(user.was)},
           {"width", user.width},
           {"pinned", user.is_pinned},
           {"interference", user.interference},
           {"interference_before", user.interference_before},
           {"x", user.x},
           {"y", user.y},
           {"floor", user.floor}};
  if (plan.score.throughput) {
    all.update({{"width_before", user.was ? Json(user.width_before) : Json()},
                {"airtime", user.airtime},
                {"throughput", user.throughput},
                {"throughput_before", user.throughput_before}});
  }
  if (plan.has_powers) {
    all.update({{"power", user.power}, {"power_before", user.power_before}});
  }
  return all;
}

Json ranked_json(const RankedChannel& own) {
  return {{"band", own.band},
          {"channel", own.channel},
          {"width", own.width},
          {"throughput", own.throughput},
          {"airtime", own.airtime},
          {"radar", own.has_radar},
          {"neighbors", own.neighbors},
          {"strongest_signal", own.neighbors > 0 ? Json(own.strongest_signal) : Json()},
          {"strongest_name", own.neighbors > 0 ? Json(own.strongest_name) : Json()}};
}

}  // namespace

std::string NetworkPlan::csv() const {
  const auto field = [](std::optional<std::size_t> channel) {
    return channel ? std::to_string(*channel) : "";
  };
  const bool has_pins = std::ranges::any_of(users, &PlannedUser::is_pinned);
  std::string text = fmt::format("site,carrier,channel,was,width,interference{}{}{}\n",
                                 score.throughput ? ",airtime,throughput" : "",
                                 has_powers ? ",power" : "", has_pins ? ",pinned" : "");
  for (const PlannedUser& user : users) {
    text += fmt::format("{},{},{},{},{},{:.12g}", csv_field(user.site), user.carrier,
                        field(user.channel), field(user.was), user.width, user.interference);
    text += score.throughput ? fmt::format(",{:.12g},{:.12g}", user.airtime, user.throughput) : "";
    text += has_powers ? fmt::format(",{:.12g}", user.power) : "";
    text += has_pins ? fmt::format(",{}\n", user.is_pinned) : "\n";
  }
  return text;
}

std::string NetworkPlan::json() const {
  Json all = score_json(score);
  all["before"] = score_json(before);
  all["change_price"] = change_price;
  all["interrupted"] = was_interrupted;
  all["tradeoff"] = Json::array();
  std::ranges::transform(tradeoff, std::back_inserter(all["tradeoff"]), score_json);
  Json& rows = all["users"] = Json::array();
  for (const PlannedUser& user : users) {
    rows.push_back(user_json(user, *this));
  }
  for (const RankedChannel& own : ranking) {
    all["ranking"].push_back(ranked_json(own));
  }
  return json_text(all) + '\n';
}

}  // namespace chromasim
