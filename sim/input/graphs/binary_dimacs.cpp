#include <fmt/format.h>

#include "sim/input/graphs/formats.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"

namespace chromasim {

// The length of a text preamble stands on a line. After the preamble, row i of the lower triangle
// takes i / 8 + 1 bytes, the most significant bit first.

bool is_binary_dimacs(std::string_view bytes) {
  const std::size_t end = bytes.substr(0, 16).find('\n');
  const auto length =
      end != std::string_view::npos ? parse_count(bytes.substr(0, end)) : std::nullopt;
  return length && is_dimacs(bytes.substr(end + 1, *length));
}

RawGraph read_binary_dimacs(std::string_view bytes, const Place& place) {
  const std::size_t start = bytes.find('\n') + 1;
  const std::string_view preamble =
      bytes.substr(start, parse_count(bytes.substr(0, start)).value_or(0));
  RawGraph graph{.format = "binary DIMACS"};
  Lines lines(bytes.substr(0, start + preamble.size()), place);
  while (graph.vertices == 0 && lines.next()) {
    if (std::string_view rest = lines.line(); take_word(rest) == "p") {
      take_word(rest);
      graph.vertices = take_number(rest, lines, "the number of vertices", 1, most_vertices);
    }
  }
  if (graph.vertices == 0) {
    throw InputError(place, "the preamble has no header such as 'p edge 10 15'");
  }

  std::string_view rows = bytes.substr(start + preamble.size());
  for (Site row{0}; row < graph.vertices; ++row) {
    if (rows.size() <= row / 8) {
      throw InputError(place, fmt::format("the file ends in row {} of {}; it seems truncated",
                                          row + 1, graph.vertices));
    }
    for (Site column{0}; column <= row; ++column) {
      if ((static_cast<unsigned char>(rows[column / 8]) & (0x80U >> column % 8)) != 0) {
        graph.edges.emplace_back(row, column);
      }
    }
    rows.remove_prefix(row / 8 + 1);
  }
  if (!trimmed(rows).empty()) {
    throw InputError(place, "bytes follow the last row; was this binary file copied as text?");
  }
  return graph;
}

}  // namespace chromasim
