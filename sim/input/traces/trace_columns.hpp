#pragma once

#include "sim/input/table.hpp"

namespace chromasim {

/// Each may be null, but for `time` and at least one of `duration`, `end` and `bytes`.
struct TraceColumns {
  /// The calls' starts; or their ends if `time_is_end`, and then there are durations.
  const Column* time = nullptr;
  bool time_is_end = false;
  /// With both, the duration counts and the end checks it.
  const Column* duration = nullptr;
  const Column* end = nullptr;
  /// Where the dates stand apart from the times of day.
  const Column* date = nullptr;
  const Column* end_date = nullptr;
  /// Dates that were passed over, since the times are numbers.
  const Column* unused_date = nullptr;
  const Column* site = nullptr;
  /// If set, the rows are flows of these sizes, and only their starts count.
  const Column* bytes = nullptr;
  /// Of accounting records: the session's id, and whether a record is its Start or its Stop.
  const Column* session = nullptr;
  const Column* status = nullptr;
};

/// Whether a text is the name of one of the graph's sites.
using SiteTest = std::function<bool(const std::string&)>;

RequiredColumns required_of_calls(bool may_be_flows = false);

/// Whether a header is that of a trace rather than of a list of edges.
bool seems_trace(const Headings& headings);

/// Takes those that the scenario names, else those with usual names, else those with the right
/// words and values. `is_site` may be empty. Throws if the choice is in doubt.
TraceColumns take_trace_columns(Table& table, const SiteTest& is_site, bool may_be_flows);

}  // namespace chromasim
