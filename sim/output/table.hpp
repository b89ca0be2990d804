#pragma once

#include <memory>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/results/cell.hpp"
#include "sim/input/error.hpp"

namespace chromasim {

enum class Format : std::uint8_t { table, csv, json, latex, markdown };

/// Throws `InputError` at `place` for an unknown name.
Format format_named(const std::string& name, const Place& place);

/// Whether it is for people, who want rounded numbers.
inline bool is_readable(Format format) {
  return format != Format::csv && format != Format::json;
}

/// Prints rows under named columns. CSV and JSON stream; the others wait for `finish`.
class TableWriter {
 public:
  /// If the rows come from `partial` results, a last column says so in each.
  TableWriter(Format format, std::ostream& out, std::vector<std::string> columns,
              bool partial = false);

  void row(std::vector<Cell> cells);
  void finish();

 private:
  void add(const std::vector<Cell>& cells);

  Format format_;
  std::ostream* out_;
  std::vector<std::string> columns_;
  bool partial_;
  const char* separator_ = "\n";    // before the next row of JSON
  std::vector<std::string> texts_;  // a readable table's cells, row after row
};

/// Rounded for the readable formats, and whole for the others.
Cell number_cell(double value, Format format, int decimals);

/// Quoted where needed. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string csv_field(const Cell& cell);

}  // namespace chromasim
