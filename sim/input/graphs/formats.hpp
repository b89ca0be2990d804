#pragma once

// The reader of each format, and the test that recognises it. All but the binary one take decoded
// text.

#include <optional>
#include <string_view>

#include "sim/input/graphs/graph_file.hpp"
#include "sim/input/text.hpp"

namespace chromasim {

bool is_dimacs(std::string_view text);
RawGraph read_dimacs(std::string_view text, const Place& place, GraphParts wanted);

bool is_binary_dimacs(std::string_view bytes);
RawGraph read_binary_dimacs(std::string_view bytes, const Place& place);

bool is_matrix_market(std::string_view text);
RawGraph read_matrix_market(std::string_view text, const Place& place, GraphParts wanted);

RawGraph read_graphml(std::string_view text, const Place& place);

bool is_dot(std::string_view text);
RawGraph read_dot(std::string_view text, const Place& place);

RawGraph read_edge_list(std::string_view text, const Place& place, GraphParts wanted);

/// Nothing unless the text is a square table of separations.
std::optional<RawGraph> read_separation_matrix(std::string_view text, const Place& place);

/// Throws for GML, METIS and others that we know and do not read, with a way to convert them.
void refuse_foreign_format(std::string_view text, const Place& place);

/// Takes the next word of a line as a number from `min` to `max`.
std::size_t take_number(std::string_view& rest, const Lines& lines, std::string_view what,
                        std::size_t min, std::size_t max);
InputError truncated_error(const Place& end, std::size_t promised, std::size_t found);

}  // namespace chromasim
