#include "sim/output/table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "sim/support/json.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

/// Counts code points, which is the width of all but East Asian and combining text.
std::size_t display_width(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80;
  }));
}

}  // namespace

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

/// Columns of numbers stand to the right, others to the left.
void TableWriter::finish() {
  *out_ << (format_ == Format::json ? "\n]\n" : "");
  const std::size_t count = columns_.size();
  std::vector<std::size_t> widths(count);
  std::vector<bool> numeric(count, true);
  for (std::size_t i = 0; i < texts_.size(); ++i) {
    widths[i % count] = std::max(widths[i % count], display_width(texts_[i]));
    if (i >= count && texts_[i].find_first_not_of("0123456789.-e%<>() ±") != std::string::npos) {
      numeric[i % count] = false;
    }
  }
  for (std::size_t first = 0; first < texts_.size(); first += count) {
    std::string line;
    for (std::size_t i = 0; i < count; ++i) {
      const std::string& text = texts_[first + i];
      const std::string padding(widths[i] - display_width(text), ' ');
      line += (numeric[i] ? padding + text : text + padding) + "  ";
    }
    *out_ << line.erase(line.find_last_not_of(' ') + 1) << '\n';
  }
}

Cell number_cell(double value, Format format, int decimals) {
  if (format != Format::table) {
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
