#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/text.hpp"

namespace chromasim {

bool is_matrix_market(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of("% \t\n"), text.size()));
  return fold_name(take_word(text).substr(0, 20)) == "matrixmarket";
}

RawGraph read_matrix_market(std::string_view text, const Place& place, const GraphParts& wanted) {
  const std::string_view banner = trimmed(text).substr(0, trimmed(text).find('\n'));
  if (fold_name(banner).find("coordinate") == std::string::npos) {
    throw InputError(place.at(1),
                     "only Matrix Market's coordinate form is read; save it as sparse");
  }
  RawGraph graph{.format = "Matrix Market"};
  std::size_t entries = 0;
  Lines lines(text, place);
  while (lines.next()) {
    std::string_view rest = trimmed(lines.line());
    if (rest.empty() || rest.starts_with('%')) {
      continue;
    }
    if (graph.vertices == 0) {
      if (const auto numbers = numbers_of(rest); !numbers || numbers->size() != 3) {
        throw InputError(lines.place(rest),
                         "the size line is missing, or is a comment; it gives the numbers of rows, "
                         "columns and entries");
      }
      graph.vertices = take_number(rest, lines, "the number of rows", 1, most_vertices);
      take_number(rest, lines, "as many columns as rows", graph.vertices, graph.vertices);
      entries = take_number(rest, lines, "the number of entries", 0, most_vertices * most_vertices);
      continue;
    }
    if (graph.edges.size() == entries) {
      throw InputError(lines.place(rest),
                       fmt::format("the header promises only {} entries", entries));
    }
    const Site row{take_number(rest, lines, "a row", 1, graph.vertices) - 1};
    graph.edges.emplace_back(row, take_number(rest, lines, "a column", 1, graph.vertices) - 1);
    if (const std::string_view weight = take_word(rest); !weight.empty()) {
      wanted.separations ? graph.add_weight(weight, lines.place(weight))
                         : graph.note("ignored edge weights");
    }
  }
  if (graph.edges.size() < entries) {
    throw truncated_error(place.at(lines.number()), entries, graph.edges.size());
  }
  return graph;
}

}  // namespace chromasim
