#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/input/columns.hpp"

namespace chromasim {

struct TraceColumns {
  std::size_t start = 0;
  /// Where the dates stand apart from the times of day.
  std::optional<std::size_t> start_date = {};
  std::optional<std::size_t> end_date = {};
  /// At least one. With both, the duration counts and the end checks it.
  std::optional<std::size_t> duration = {};
  std::optional<std::size_t> end = {};
  std::optional<std::size_t> site = {};
  /// Dates that were passed over, since the starts are numbers.
  std::optional<std::size_t> unused_date = {};
  /// Warnings about other columns that were passed over.
  std::vector<std::string> doubts = {};
};

/// Whether a text is the name of one of the graph's sites.
using SiteTest = std::function<bool(const std::string&)>;

/// Whether a header may have a start, and a duration or an end.
bool has_trace_columns(const Headings& headings, const ColumnNames& named, bool by_words);

/// Whether a header is that of a trace rather than of a list of edges.
bool seems_trace(const Headings& headings);

/// Those that the scenario names, else those with usual names, else those with the right words and
/// values. `columns.site: none` takes no site. Throws if the choice is in doubt.
TraceColumns choose_trace_columns(const Csv& csv, const ColumnNames& named,
                                  const SiteTest& is_site);

}  // namespace chromasim
