#pragma once

#include <functional>

#include "analysis/statistics/summary.hpp"
#include "sim/output/table.hpp"

namespace chromasim {

struct TableOptions {
  Format format = Format::table;
  /// The measures of a readable table.
  std::vector<std::string> shown = {};
  /// For LaTeX and Markdown: a row for each point, with the colorers side by side.
  bool wide = false;
};

/// CSV and JSON hold every measure and every digit. A readable table rounds to what the intervals
/// justify.
void print_summary(const Layout& layout, const Summary& summary, const TableOptions& options,
                   std::ostream& out);

// The columns and the rows of CSV and JSON.
std::vector<std::string> full_columns(const Layout& layout, const Summary& summary);
void for_each_full_row(const Layout& layout, const Summary& summary,
                       const std::function<void(const std::vector<Cell>&)>& visit);

/// The names that `shown` can hold.
std::vector<std::string> summary_columns(const Layout& layout, const Summary& summary);

/// Those of them that a readable table has unless others are asked for.
std::vector<std::string> usual_columns(const Layout& layout, const Summary& summary);

}  // namespace chromasim
