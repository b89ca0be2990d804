#include "sim/scenario/throughput.hpp"

#include <cmath>

#include "sim/input/column_keys.hpp"
#include "sim/input/sites/access_points.hpp"
#include "sim/scenario/model_section.hpp"

namespace chromasim {
namespace {

/// A strong signal, which still costs the wider blocks a step or two of their modulation.
constexpr double usual_signal = -50;

/// Where no powers are known, adjacent sites sense each other at any width, and others not at all.
void link_adjacent(const SiteGraph& sites, Csma& csma) {
  constexpr float loud = 1e6;
  for (Site site{0}; site < sites.size(); ++site) {
    for (const Site other : sites.neighbors(site)) {
      csma.sites[site].links.push_back({other, loud, loud});
    }
  }
}

void link_by_powers(const MeasuredPowers& powers, double carrier_sense, Csma& csma) {
  // So that a power that is written as the threshold reaches it, whatever the rounding.
  const double scale = (1 + 1e-6) / from_decibels(carrier_sense);
  const auto share = [&](double milliwatts) {
    return static_cast<float>(std::min(milliwatts * scale, 1e20));
  };
  for (Site to{0}; to < powers.size(); ++to) {
    for (const auto& [from, milliwatts] : powers[to]) {
      const auto back = std::ranges::lower_bound(powers[from], to, {}, &MeasuredPower::from);
      const bool is_mutual = back != powers[from].end() && back->from == to;
      if (from == to) {
        csma.sites[to].signal = to_decibels(milliwatts);
      } else if (is_mutual) {
        csma.sites[to].links.push_back({from, share(milliwatts), share(back->milliwatts)});
      } else {
        csma.sites[to].links.push_back({from, share(milliwatts), 0});
        csma.sites[from].links.push_back({to, 0, share(milliwatts)});
      }
    }
  }
}

Csma make_csma(const Settings& settings, const Point& point, InputFiles& files) {
  const GraphModel& graph = point.conditions.graph;
  Csma csma{.band = point.conditions.band,
            .theta = settings.real("theta"),
            .streams = static_cast<double>(settings.count("streams")),
            .sites = std::vector<Csma::AccessPoint>(graph.sites->size(), {.signal = unknown})};
  csma.faintest = settings.text("sensing") == "pairs" ? 1 : csma.faintest;
  if (graph.powers) {
    link_by_powers(*graph.powers, point.wifi.carrier_sense, csma);
  } else {
    link_adjacent(*graph.sites, csma);
  }
  std::size_t without_signal = 0;
  std::size_t out_of_range = 0;
  for (Site site{0}; site < csma.sites.size(); ++site) {
    Csma::AccessPoint& own = csma.sites[site];
    const AccessPointRow row =
        graph.access_points ? (*graph.access_points)[site] : AccessPointRow();
    own.power = row.power.value_or(point.wifi.power);
    // An access point with flows is as busy as they keep it.
    own.busy = row.is_neighbor || !point.conditions.traffic.has_sizes ? row.busy.value_or(1) : 1;
    own.is_neighbor = row.is_neighbor;
    if (std::isnan(own.signal)) {
      own.signal = point.wifi.signal.value_or(usual_signal);
      without_signal += own.is_neighbor || point.wifi.signal ? 0 : 1;
    }
    out_of_range += !own.is_neighbor && wifi_rate(own.signal, 20) == 0 ? 1 : 0;
  }
  if (without_signal > 0) {
    files.note("throughput", {fmt::format("took the signal at the stations of {} as {} dBm; "
                                          "`radio.signal` gives another",
                                          counted(without_signal, "site"), usual_signal)});
  }
  if (out_of_range > 0) {
    files.warn(fmt::format("throughput: the stations of {} get less than -82 dBm, and so no data",
                           counted(out_of_range, "site")));
  }
  return csma;
}

void settle_csma(const Section& top, const Settings& settings, InputFiles& files, Point& point) {
  const Conditions& conditions = point.conditions;
  if (!conditions.graph.sites) {
    throw top.error("throughput",
                    "it needs a graph with sites, such as `sites`, `measured` or `scans`");
  }
  const std::string key = fmt::format("csma {} {} {} {} {} {} {}", reading_key(settings, ""),
                                      point.wifi.power, point.wifi.signal.value_or(unknown),
                                      conditions.band ? conditions.band->name() : "",
                                      conditions.band ? conditions.band->region() : "",
                                      conditions.traffic.has_sizes, point.graph_key);
  point.csma = files.cache().get_for(
      conditions.graph.sites, key,
      [&] { return std::make_shared<const Csma>(make_csma(settings, point, files)); },
      [&](const auto& /*made*/) { return 4 * bytes_in(conditions.graph.sites); });
}

/// Under Wi-Fi, only flows take turns: any other user is an access point of its own.
void settle_turns(const ThroughputType& type, Point& point) {
  Conditions& conditions = point.conditions;
  conditions.takes_turns =
      point.sharing && conditions.graph.sites && (!type.is_wifi || conditions.traffic.has_sizes);
  if (conditions.radio && !type.is_wifi) {
    auto radio = std::make_shared<Radio>(*conditions.radio);
    radio->takes_turns = conditions.takes_turns;
    radio->lists_changes = type.uses_sinr;
    conditions.radio = radio;
  }
}

}  // namespace

void read_throughput(const Node& root, Point& point) {
  if (const Node* given = root.find("throughput");
      given == nullptr || given->is(Node::Kind::null)) {
    return;
  }
  const std::vector<ThroughputType> types = throughput_types();
  const ModelSection section(root, "throughput", types);
  point.throughput = {section.type(), section.settings()};
  if (section.type().is_wifi) {
    point.wifi.carrier_sense = section.settings().real("carrier_sense");
  } else if (point.band) {
    throw Section(root, "").error("throughput.model",
                                  "access points in a `band` sense each other, so it must be csma");
  }
  point.keep_values("throughput.", section.settings());
}

void settle_throughput(const Node& root, InputFiles& files, Point& point) {
  const Section top(root, "");
  if (!point.throughput) {
    if (point.conditions.traffic.has_sizes) {
      throw top.error("throughput",
                      "it is missing, and flows need a rate; for example {model: fixed, mbps: 20}");
    }
    return;
  }
  const auto& [type, settings] = *point.throughput;
  if (type.is_wifi) {
    settle_csma(top, settings, files, point);
  }
  try {
    point.conditions.make_rates = type.prepare(settings, point.conditions);
  } catch (const SettingError& error) {
    throw top.error("throughput." + error.key(), error.what());
  }
  settle_turns(type, point);
  if (!type.assumptions.empty()) {
    files.note("throughput", {type.assumptions});
  }
}

}  // namespace chromasim
