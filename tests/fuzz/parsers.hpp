#pragma once

#include <string>
#include <string_view>
#include <tuple>

#include "sim/input/bytes.hpp"
#include "sim/input/event_file.hpp"
#include "sim/input/graphs/cost259.hpp"
#include "sim/input/graphs/graph_file.hpp"
#include "sim/input/plan_file.hpp"
#include "sim/input/power_file.hpp"
#include "sim/input/scans/scanned_network.hpp"
#include "sim/input/sites/site_file.hpp"
#include "sim/input/tables/geojson.hpp"
#include "sim/input/text.hpp"
#include "sim/input/traces/trace_file.hpp"
#include "sim/models/topology/file_links.hpp"
#include "sim/scenario/scenario.hpp"

namespace chromasim::test {

/// Gives bytes to the parser that a folder of `seeds` is named after. Returns whether it took them.
/// It may refuse with an `InputError`; anything else that it throws is a fault.
inline bool parser_accepts(std::string_view parser, const std::string& input) {
  const Place place("input");
  try {
    if (parser == "graph" || parser == "separations") {
      const bool all = parser == "separations";
      read_graph(unpack(input, place), place, {.separations = all, .demands = all});
      return true;
    }
    if (parser == "weights") {
      const GraphFile file =
          read_graph(unpack(input, place), place,
                     {.separations = true, .as_weights = true, .lists_values = true});
      links_in(&file, nullptr, std::nullopt, place);
      return true;
    }
    if (parser == "scan") {
      const OwnScans scans{
          {"a"}, {read_scan(decode_scan(input, place), place)}, {{"b", "02:11:22:33:44:50"}}};
      for (const std::string& band : Band::names()) {
        join_scans(scans, Band(band, "US"), 0.25, {});
      }
      return true;
    }
    const std::string text = decode_text(unpack(input, place), place);
    if (parser == "sites") {
      read_sites(text, place, {.with_demands = true});
    } else if (parser == "access-points") {
      read_sites(text, place, {.with_access_points = true});
    } else if (parser == "senders") {
      read_sites(text, place, {.senders = SenderColumns::all});
    } else if (parser == "own-addresses") {
      read_own_addresses(text, place);
    } else if (parser == "geojson") {
      const GeoJson json = read_geojson(text, place);
      if (json.projected.empty()) {
        read_sites(json.table, place);
      }
    } else if (parser == "cost259") {
      const Cost259File network = read_cost259(text, place);
      std::ignore = network.separations(0.1, 1);
      std::ignore = network.handovers();
      std::ignore = network.links(std::nullopt, 1);
    } else if (parser == "plan") {
      const SiteGraph sites(3, std::span<SiteGraph::Edge>(), {"a", "b", "c"});
      read_plan(text, place, {&sites, std::array<std::size_t, 3>{1, 2, 1}, 5, 10});
    } else if (parser == "powers") {
      read_powers(text, place);
    } else if (parser == "site-table") {
      read_site_table(text, place, SiteGraph(3, std::span<SiteGraph::Edge>(), {"a", "b", "c"}));
    } else if (parser == "trace") {
      // A first line such as `%d.%m.%Y` is the trace's pattern, and `Europe/Berlin` is its zone.
      const std::string first_line = text.substr(0, text.find('\n'));
      TraceOptions options;
      options.times.time_format = text.starts_with('%') ? first_line : "";
      options.times.zone =
          first_line == "Europe/Berlin" ? TimeZone::named(first_line) : std::nullopt;
      options.skip_invalid = text.size() % 2 == 0;
      options.map_is_on_earth = true;
      options.may_be_flows = true;
      read_trace(text, place, options);
    } else if (parser == "events") {
      read_events(text, place);
    } else {
      const Scenario scenario({.text = text, .place = place, .directory = "/nonexistent"});
    }
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace chromasim::test
