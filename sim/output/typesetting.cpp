#include "sim/output/typesetting.hpp"

#include <algorithm>
#include <array>
#include <sstream>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace chromasim {
namespace {

/// Counts code points, which is the width of all but East Asian and combining text.
std::size_t display_width(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(
      text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }));
}

/// A number, perhaps with its interval.
bool is_numeric_text(std::string_view text) {
  return text.find_first_not_of("0123456789.-e%<>() ±") == std::string::npos;
}

std::vector<bool> numeric_columns(const TextTable& table) {
  std::vector<bool> numeric(table.columns, true);
  for (std::size_t i = table.columns; i < table.cells.size(); ++i) {
    if (!is_numeric_text(table.cells[i])) {
      numeric[i % table.columns] = false;
    }
  }
  return numeric;
}

/// Without the spaces that line up numbers in a terminal.
std::string single_spaced(const std::string& text) {
  std::istringstream words(text);
  std::string joined;
  for (std::string word; words >> word;) {
    joined += (joined.empty() ? "" : " ") + word;
  }
  return joined;
}

using Replacement = std::pair<std::string_view, std::string_view>;

std::string replaced(std::string_view text, std::span<const Replacement> replacements) {
  std::string result;
  while (!text.empty()) {
    const auto found = std::ranges::find_if(
        replacements, [&](const Replacement& own) { return text.starts_with(own.first); });
    const bool is_found = found != replacements.end();
    result += is_found ? found->second : text.substr(0, 1);
    text.remove_prefix(is_found ? found->first.size() : 1);
  }
  return result;
}

std::string latex_cell(const std::string& text, bool is_number) {
  // Braces keep `[` and `*` from being read as arguments of the line break before them.
  static constexpr auto in_text = std::to_array<Replacement>({{"\\", R"(\textbackslash{})"},
                                                              {"{", R"(\{)"},
                                                              {"}", R"(\})"},
                                                              {"$", R"(\$)"},
                                                              {"&", R"(\&)"},
                                                              {"#", R"(\#)"},
                                                              {"%", R"(\%)"},
                                                              {"_", R"(\_)"},
                                                              {"^", R"(\textasciicircum{})"},
                                                              {"~", R"(\textasciitilde{})"},
                                                              {"<", R"(\textless{})"},
                                                              {">", R"(\textgreater{})"},
                                                              {"|", R"(\textbar{})"},
                                                              {"`", R"(\textasciigrave{})"},
                                                              {"[", "{[}"},
                                                              {"*", "{*}"},
                                                              {"---", "-{}-{}-"},
                                                              {"--", "-{}-"},
                                                              {"÷", R"($\div$)"},
                                                              {"≥", R"($\geq$)"},
                                                              {"≤", R"($\leq$)"},
                                                              {"μ", R"($\mu$)"},
                                                              {"λ", R"($\lambda$)"}});
  static constexpr auto in_number = std::to_array<Replacement>({{"±", R"(\pm)"},
                                                                {" - ", R"(,\ )"},
                                                                {" (", R"(\ ()"},
                                                                {"%", R"(\%)"},
                                                                {"e-", R"(\mathrm{e}{-})"},
                                                                {"e", R"(\mathrm{e})"}});
  if (!is_number || text.empty()) {
    return replaced(text, in_text);
  }
  return text == "-" ? "--" : '$' + replaced(text, in_number) + '$';
}

std::string markdown_cell(const std::string& text, bool is_number) {
  std::string escaped;
  for (const char letter : text) {
    const bool is_markup = std::string_view(R"(\`*_[]<>|~&$)").find(letter) != std::string::npos;
    escaped += is_markup && !is_number ? std::string{'\\', letter} : std::string{letter};
  }
  return escaped;
}

/// The rows, with each cell passed through `escape(text, is_number)`.
std::vector<std::vector<std::string>> escaped_rows(const TextTable& table,
                                                   std::string (*escape)(const std::string&,
                                                                         bool)) {
  std::vector<std::vector<std::string>> rows(table.cells.size() / table.columns);
  for (std::size_t i = 0; i < table.cells.size(); ++i) {
    const std::string& text = table.cells[i];
    const bool is_number =
        i >= table.columns && is_numeric_text(text) &&
        (text.find_first_of("0123456789") != std::string::npos || single_spaced(text) == "-");
    rows[i / table.columns].push_back(escape(single_spaced(text), is_number));
  }
  return rows;
}

}  // namespace

void print_aligned(const TextTable& table, std::ostream& out) {
  const std::vector<bool> numeric = numeric_columns(table);
  std::vector<std::size_t> widths(table.columns);
  for (std::size_t i = 0; i < table.cells.size(); ++i) {
    widths[i % table.columns] = std::max(widths[i % table.columns], display_width(table.cells[i]));
  }
  for (std::size_t first = 0; first < table.cells.size(); first += table.columns) {
    std::string line;
    for (std::size_t i = 0; i < table.columns; ++i) {
      const std::string& text = table.cells[first + i];
      const std::string padding(widths[i] - display_width(text), ' ');
      line += (numeric[i] ? padding + text : text + padding) + "  ";
    }
    out << line.erase(line.find_last_not_of(' ') + 1) << '\n';
  }
}

void print_latex(const TextTable& table, std::ostream& out) {
  for (const char* rule : {"toprule", "midrule", "bottomrule"}) {
    out << fmt::format(R"(\providecommand{{\{}}}{{\hline}})", rule);
  }
  out << "%\n\\begin{tabular}{";
  for (const bool is_numeric : numeric_columns(table)) {
    out << (is_numeric ? 'r' : 'l');
  }
  out << "}\n\\toprule\n";
  const auto rows = escaped_rows(table, latex_cell);
  for (const auto& row : rows) {
    out << fmt::format("{} \\\\\n", fmt::join(row, " & "));
    out << (&row == rows.data() ? "\\midrule\n" : "");
  }
  out << "\\bottomrule\n\\end{tabular}\n";
}

void print_markdown(const TextTable& table, std::ostream& out) {
  std::string rule = "|";
  for (const bool is_numeric : numeric_columns(table)) {
    rule += is_numeric ? "---:|" : "---|";
  }
  const auto rows = escaped_rows(table, markdown_cell);
  for (const auto& row : rows) {
    out << fmt::format("| {} |\n", fmt::join(row, " | "));
    out << (&row == rows.data() ? rule + '\n' : "");
  }
}

void print_wrapped(const std::string& lead, const std::string& text, std::ostream& out) {
  constexpr std::size_t width = 100;
  std::istringstream words(text);
  std::string line;
  std::string start = lead;
  for (std::string word; words >> word;) {
    if (!line.empty() &&
        display_width(start) + display_width(line) + display_width(word) >= width) {
      out << std::exchange(start, std::string(display_width(lead), ' ')) << line << '\n';
      line.clear();
    }
    line += (line.empty() ? "" : " ") + word;
  }
  out << start << line << '\n';
}

void print_definitions(std::span<const std::pair<std::string, std::string>> entries,
                       std::ostream& out) {
  constexpr std::size_t widest_column = 24;
  std::size_t column = 0;
  for (const auto& [term, explanation] : entries) {
    column = std::max(column, std::min(display_width(term), widest_column));
  }
  for (const auto& [term, explanation] : entries) {
    const std::size_t padding = column - std::min(display_width(term), column);
    print_wrapped("  " + term + std::string(padding + 2, ' '), explanation, out);
  }
}

}  // namespace chromasim
