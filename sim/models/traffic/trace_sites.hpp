#pragma once

#include <string>
#include <vector>

#include "sim/engine/models.hpp"
#include "sim/input/traces/trace_file.hpp"

namespace chromasim {

/// Tells a trace's reader which texts name sites of a graph, which has some and must outlive it.
SiteTest site_test(const GraphModel& graph);

struct SiteMatch {
  /// By `TraceFile::Call::site`. It is empty if each call draws a site.
  std::vector<Site> sites;
  /// The graph, with the names that the trace uses if its sites went by number.
  GraphModel graph;
  std::vector<std::string> notes = {};
  std::vector<std::string> warnings = {};
};

/// Finds the trace's sites in a graph that has some. In a site file they may stand in any column of
/// names: the one with the trace's heading, else the one that the sites go by, else the only one
/// that has them all. Throws where that is in doubt. Calls with positions go to the nearest site.
SiteMatch match_sites(const TraceFile& trace, const GraphModel& graph);

}  // namespace chromasim
