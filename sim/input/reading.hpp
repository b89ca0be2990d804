#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "sim/input/heading.hpp"
#include "sim/text/printable.hpp"

namespace chromasim {

/// What was understood of an input file, for the user to check.
struct Reading {
  void add_column(std::string_view role, const Heading& heading, std::string_view unit = {}) {
    columns +=
        fmt::format("{}{} = '{}'", columns.empty() ? "" : ", ", role, printable(heading.written));
    columns += unit.empty() ? "" : fmt::format(" ({})", unit);
  }

  /// Counts rows that are left out. `why` follows "left out 2 rows".
  void skip(std::size_t count, std::string_view why, std::size_t first_line) {
    if (count > 0) {
      skipped += count;
      notes.push_back(fmt::format("left out {} {}, the first on line {}", counted(count, "row"),
                                  why, first_line));
    }
  }

  /// All but the columns and the remarks.
  [[nodiscard]] std::string brief() const {
    std::string line = format;
    line +=
        columns.empty() ? "" : fmt::format("; {} used, {} skipped", counted(rows, "row"), skipped);
    for (const std::string& part : {extent, load}) {
      line += part.empty() ? "" : "; " + part;
    }
    return line;
  }

  std::string format = {};
  /// Empty unless the file is a table.
  std::string columns = {};
  std::size_t rows = 0;
  std::size_t skipped = 0;
  /// In space, in time, or in vertices and edges.
  std::string extent = {};
  std::string load = {};
  /// What was folded, ignored or assumed; and doubts about the results.
  std::vector<std::string> notes = {};
  std::vector<std::string> warnings = {};
};

}  // namespace chromasim
