#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "sim/support/printable.hpp"

namespace chromasim {

/// What was understood of an input file, for the user to check.
struct Reading {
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
  /// Of a table: the columns that were used, each with its role, and the others.
  std::string columns = {};
  std::string unused = {};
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
