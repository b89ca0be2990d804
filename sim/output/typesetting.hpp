// Tables and paragraphs for a terminal, for LaTeX and for Markdown.
#pragma once

#include <ostream>
#include <span>
#include <string>

namespace chromasim {

/// The cells row after row, the headings first. Columns of numbers stand to the right.
struct TextTable {
  std::size_t columns;
  std::span<const std::string> cells;
};

void print_aligned(const TextTable& table, std::ostream& out);
/// A `tabular`, which needs no package, and has the rules of booktabs if that is loaded.
void print_latex(const TextTable& table, std::ostream& out);
void print_markdown(const TextTable& table, std::ostream& out);

/// Prints `text` in lines of at most 100 characters, all of which begin under the end of `lead`.
void print_wrapped(const std::string& lead, const std::string& text, std::ostream& out);
/// Prints the terms under each other, each with its wrapped explanation.
void print_definitions(std::span<const std::pair<std::string, std::string>> entries,
                       std::ostream& out);

}  // namespace chromasim
