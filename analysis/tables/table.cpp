#include "analysis/tables/table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace chromasim {
namespace {

bool is_control(char letter) {
  return static_cast<unsigned char>(letter) < 0x20 || letter == 0x7f;
}

/// Counts code points, which is the width of all but East Asian and combining text.
std::size_t display_width(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80;
  }));
}

class CsvTable final : public TableWriter {
 public:
  CsvTable(std::ostream& out, const std::vector<std::string>& columns) : out_(&out) {
    row(std::vector<Cell>(columns.begin(), columns.end()));
  }

  void row(std::span<const Cell> cells) override {
    const char* separator = "";
    for (const Cell& cell : cells) {
      *out_ << std::exchange(separator, ",") << csv_field(cell);
    }
    *out_ << '\n';
  }

 private:
  std::ostream* out_;
};

class JsonTable final : public TableWriter {
 public:
  JsonTable(std::ostream& out, std::vector<std::string> columns)
      : out_(&out), columns_(std::move(columns)) {
    *out_ << '[';
  }

  void row(std::span<const Cell> cells) override {
    *out_ << std::exchange(separator_, ",\n") << "  {";
    for (std::size_t i = 0; i < cells.size(); ++i) {
      *out_ << (i > 0 ? ", " : "") << json_value(columns_[i]) << ": " << json_value(cells[i]);
    }
    *out_ << '}';
  }

  void finish() override { *out_ << "\n]\n"; }

 private:
  std::ostream* out_;
  std::vector<std::string> columns_;
  const char* separator_ = "\n";
};

/// Columns of numbers stand to the right, others to the left.
class AlignedTable final : public TableWriter {
 public:
  AlignedTable(std::ostream& out, const std::vector<std::string>& columns)
      : out_(&out), widths_(columns.size()), numeric_(columns.size(), true) {
    row(std::vector<Cell>(columns.begin(), columns.end()));
    numeric_.assign(columns.size(), true);
  }

  void row(std::span<const Cell> cells) override {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string& text = texts_.emplace_back(printable(cell_text(cells[i])));
      widths_[i] = std::max(widths_[i], display_width(text));
      numeric_[i] =
          numeric_[i] && text.find_first_not_of("0123456789.-e%<>() ±") == std::string::npos;
    }
  }

  void finish() override {
    for (std::size_t first = 0; first < texts_.size(); first += widths_.size()) {
      std::string line;
      for (std::size_t i = 0; i < widths_.size(); ++i) {
        const std::string& text = texts_[first + i];
        const std::string padding(widths_[i] - display_width(text), ' ');
        line += numeric_[i] ? padding + text : text + padding;
        line += "  ";
      }
      *out_ << line.erase(line.find_last_not_of(' ') + 1) << '\n';
    }
  }

 private:
  std::ostream* out_;
  std::vector<std::size_t> widths_;
  std::vector<bool> numeric_;
  std::vector<std::string> texts_;
};

class PartialTable final : public TableWriter {
 public:
  explicit PartialTable(std::unique_ptr<TableWriter> table) : table_(std::move(table)) {}

  void row(std::span<const Cell> cells) override {
    std::vector<Cell> marked(cells.begin(), cells.end());
    marked.push_back(whole_cell(1));
    table_->row(marked);
  }
  void finish() override { table_->finish(); }

 private:
  std::unique_ptr<TableWriter> table_;
};

}  // namespace

Cell number_cell(double value, Format format, int decimals) {
  if (format != Format::table) {
    return value;
  }
  return std::isnan(value) ? "-" : fmt::format("{:.{}f}", value, decimals);
}

std::unique_ptr<TableWriter> make_table(Format format, std::ostream& out,
                                        std::vector<std::string> columns, bool partial) {
  if (partial) {
    columns.emplace_back("partial");
    return std::make_unique<PartialTable>(make_table(format, out, std::move(columns)));
  }
  if (format == Format::csv) {
    return std::make_unique<CsvTable>(out, columns);
  }
  if (format == Format::json) {
    return std::make_unique<JsonTable>(out, std::move(columns));
  }
  return std::make_unique<AlignedTable>(out, columns);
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

std::string json_value(const Cell& cell) {
  const std::string text = cell_text(cell);
  if (!std::holds_alternative<std::string>(cell)) {
    return text.empty() ? "null" : text;
  }
  std::string quoted = "\"";
  for (const char letter : text) {
    if (is_control(letter)) {
      quoted += fmt::format("\\u{:04x}", int{letter});
      continue;
    }
    if (letter == '"' || letter == '\\') {
      quoted += '\\';
    }
    quoted += letter;
  }
  return quoted + '"';
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char letter : text) {
    if (is_control(letter)) {
      shown += fmt::format("\\x{:02x}", int{letter});
    } else {
      shown += letter;
    }
  }
  return shown;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace chromasim
