#pragma once

#include <string>
#include <string_view>
#include <tuple>

#include "sim/input/bytes.hpp"
#include "sim/input/event_file.hpp"
#include "sim/input/graphs/cost259.hpp"
#include "sim/input/graphs/graph_file.hpp"
#include "sim/input/power_file.hpp"
#include "sim/input/sites/site_file.hpp"
#include "sim/input/tables/geojson.hpp"
#include "sim/input/text.hpp"
#include "sim/input/traces/trace_file.hpp"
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
    const std::string text = decode_text(unpack(input, place), place);
    if (parser == "sites") {
      read_sites(text, place);
    } else if (parser == "geojson") {
      const GeoJson json = read_geojson(text, place);
      if (json.projected.empty()) {
        read_sites(json.table, place);
      }
    } else if (parser == "cost259") {
      std::ignore = read_cost259(text, place).separations(0.1);
    } else if (parser == "powers") {
      read_powers(text, place);
    } else if (parser == "trace") {
      // A first line such as `%d.%m.%Y` is the trace's pattern.
      TraceOptions options;
      options.time_format = text.starts_with('%') ? text.substr(0, text.find('\n')) : "";
      options.skip_invalid = text.size() % 2 == 0;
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
