#include "sim/output/table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "sim/output/typesetting.hpp"
#include "sim/support/json.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {

Format format_named(const std::string& name, const Place& place) {
  return static_cast<Format>(
      position_of(name, {"table", "csv", "json", "latex", "markdown"}, place));
}

TableWriter::TableWriter(Format format, std::ostream& out, std::vector<std::string> columns,
                         bool partial)
    : format_(format), out_(&out), columns_(std::move(columns)), partial_(partial) {
  if (partial) {
    columns_.emplace_back("partial");
  }
  if (format == Format::json) {
    out << '[';
  } else {
    add({columns_.begin(), columns_.end()});
  }
}

void TableWriter::row(std::vector<Cell> cells) {
  if (partial_) {
    cells.push_back(whole_cell(1));
  }
  add(cells);
}

void TableWriter::add(const std::vector<Cell>& cells) {
  Json object;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (format_ == Format::csv) {
      *out_ << csv_field(cells[i]) << (i + 1 < cells.size() ? ',' : '\n');
    } else if (format_ == Format::json) {
      object[columns_[i]] = json_of(cells[i]);
    } else {
      texts_.push_back(printable(cell_text(cells[i])));
    }
  }
  if (format_ == Format::json) {
    *out_ << std::exchange(separator_, ",\n") << "  " << json_text(object);
  }
}

void TableWriter::finish() {
  const TextTable table{columns_.size(), texts_};
  if (format_ == Format::json) {
    *out_ << "\n]\n";
  } else if (format_ == Format::table) {
    print_aligned(table, *out_);
  } else if (format_ == Format::latex) {
    print_latex(table, *out_);
  } else if (format_ == Format::markdown) {
    print_markdown(table, *out_);
  }
}

Cell number_cell(double value, Format format, int decimals) {
  if (!is_readable(format)) {
    return value;
  }
  return std::isnan(value) ? "-" : fmt::format("{:.{}f}", value, decimals);
}

std::string csv_field(const Cell& cell) {
  std::string text = cell_text(cell);
  if (!std::holds_alternative<std::string>(cell)) {
    return text;
  }
  if (text.find_first_of("=+-@\t\r") == 0) {
    text.insert(text.begin(), '\'');
  }
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) {
    return text;
  }
  std::string quoted = "\"";
  for (const char letter : text) {
    quoted.append(letter == '"' ? 2 : 1, letter);
  }
  return quoted + '"';
}

}  // namespace chromasim
