#pragma once

#include "sim/input/columns.hpp"
#include "sim/input/reading.hpp"
#include "sim/input/traces/timestamps.hpp"
#include "sim/input/traces/trace_columns.hpp"

namespace chromasim {

struct TraceFile {
  struct Call {
    long double start = 0;
    long double end = 0;
    /// A position in `sites`, if there are any.
    std::uint32_t site = 0;
  };
  struct NamedSite {
    std::string name;
    Place first_use;
  };

  /// By start; those with the same start stand as in the file. Times are in seconds if they were
  /// timestamps, else in the unit of the start column.
  std::vector<Call> calls;
  std::vector<NamedSite> sites;
  bool has_timestamps = false;
  /// Of the sites.
  std::optional<Heading> site_heading = {};
  /// For a message.
  std::string headings = {};
  Reading reading = {};
};

struct TraceOptions {
  /// Its roles are `start`, `date`, `duration`, `end` and `site`.
  ColumnChoice columns = {};
  std::optional<DateOrder> date_order = {};
  // Each as in a scenario, or empty.
  std::string time_format = {};
  std::string start_unit = {};
  std::string duration_unit = {};
  bool skip_invalid = false;
  /// Helps to find the column of sites. It may be empty.
  SiteTest is_site = {};
};

/// Whether decoded text has the usual header of a trace.
bool is_trace_file(std::string_view text);

/// Reads a CSV of calls.
TraceFile read_trace(std::string_view text, const Place& place, const TraceOptions& options = {});

}  // namespace chromasim
