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
    own.busy = row.busy.value_or(1);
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

}  // namespace

std::vector<ThroughputType> throughput_types() {
  using Type = Parameter::Type;
  return {
      {.name = "csma",
       .help = "Wi-Fi: the rate from the signal and the width, the airtime from carrier sense.",
       .parameters = {{.name = "carrier_sense",
                       .type = Type::real,
                       .help = "An access point waits while it hears this much on 20 MHz, in dBm.",
                       .fallback = WifiKeys().carrier_sense,
                       .min = -120,
                       .max = 0},
                      {.name = "sensing",
                       .type = Type::choice,
                       .help = "Whether the powers of all who send add up, or each counts alone.",
                       .fallback = "sum",
                       .words = {"sum", "pairs"}},
                      {.name = "theta",
                       .type = Type::real,
                       .help = "The mean transmission over the mean back-off.",
                       .fallback = Csma().theta,
                       .min = 0.01,
                       .max = 1e4},
                      {.name = "streams",
                       .type = Type::integer,
                       .help = "Spatial streams, which multiply every rate.",
                       .fallback = std::int64_t{1},
                       .min = 1,
                       .max = 8}}}};
}

void read_throughput(const Node& root, Point& point) {
  if (const Node* given = root.find("throughput");
      given == nullptr || given->is(Node::Kind::null)) {
    return;
  }
  const std::vector<ThroughputType> types = throughput_types();
  const ModelSection section(root, "throughput", types);
  point.throughput = section.settings();
  point.wifi.carrier_sense = section.settings().real("carrier_sense");
  point.keep_values("throughput.", section.settings());
}

void settle_throughput(const Node& root, InputFiles& files, Point& point) {
  if (!point.throughput) {
    return;
  }
  const Settings& settings = *point.throughput;
  const Conditions& conditions = point.conditions;
  if (!conditions.graph.sites) {
    throw Section(root, "").error(
        "throughput", "it needs a graph with sites, such as `sites`, `measured` or `scans`");
  }
  const std::string key = fmt::format(
      "csma {} {} {} {} {} {}", reading_key(settings, ""), point.wifi.power,
      point.wifi.signal.value_or(unknown), conditions.band ? conditions.band->name() : "",
      conditions.band ? conditions.band->region() : "", point.graph_key);
  point.csma = files.cache().get_for(
      conditions.graph.sites, key,
      [&] { return std::make_shared<const Csma>(make_csma(settings, point, files)); },
      [&](const auto& /*made*/) { return 4 * bytes_in(conditions.graph.sites); });
  files.note("throughput",
             {"these are ideal figures, for senders that are always busy and without protocol "
              "overhead; against packet-level runs, an access point's is off by about a fifth of "
              "the mean, and more with mixed widths"});
}

}  // namespace chromasim
