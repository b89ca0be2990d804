#pragma once

#include "analysis/results/layout.hpp"
#include "sim/input/sites/positions.hpp"
#include "sim/input/traces/call_times.hpp"

namespace chromasim {

struct TraceFile {
  struct Call {
    long double start = 0;
    long double end = 0;
    /// A position in `sites` or in `positions`, if one of them has any.
    std::uint32_t site = 0;
    /// Of a flow, in Mbit.
    double size = 0;
  };
  struct NamedSite {
    std::string name;
    Place first_use;
  };

  /// By start; those with the same start stand as in the file. Times are in seconds if they were
  /// timestamps, else in the unit of the start column.
  std::vector<Call> calls;
  /// Whether they are flows, whose ends mean nothing.
  bool has_sizes = false;
  /// The seconds in the unit of the times, if the file or the scenario says what that is.
  std::optional<double> unit_seconds = {};
  std::vector<NamedSite> sites;
  /// Where the calls were made, if the file has that in place of sites.
  SiteSet positions;
  bool has_timestamps = false;
  /// Of the sites.
  std::optional<Heading> site_heading = {};
  /// For a message.
  std::string headings = {};
  Reading reading = {};
};

struct TraceOptions {
  ColumnChoice columns = {};
  TimeOptions times = {};
  bool skip_invalid = false;
  /// Whether a column of sizes makes the rows flows; and its unit, if the scenario says.
  bool may_be_flows = false;
  std::string size_unit = {};
  /// Helps to find the column of sites. It may be empty.
  SiteTest is_site = {};
  /// Set if calls may be placed by position: whether the sites are on the earth.
  std::optional<bool> map_is_on_earth = {};
  /// The metres in the unit of the sites' x and y, if that is known.
  std::optional<double> map_metres = {};
  std::optional<PositionOrder> position_order = {};
};

/// Whether decoded text has the usual header of a trace.
bool is_trace_file(std::string_view text);

/// Reads a CSV of calls.
TraceFile read_trace(std::string_view text, const Place& place, const TraceOptions& options = {});

}  // namespace chromasim
