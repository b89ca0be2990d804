#pragma once

// The reader of each format, and the test that recognises it. All but the binary one take decoded
// text.

#include <optional>
#include <string_view>

#include "sim/input/graphs/graph_file.hpp"
#include "sim/input/text.hpp"

namespace chromasim {

bool is_dimacs(std::string_view text);
RawGraph read_dimacs(std::string_view text, const Place& place, const GraphParts& wanted);

bool is_binary_dimacs(std::string_view bytes);
RawGraph read_binary_dimacs(std::string_view bytes, const Place& place);

bool is_matrix_market(std::string_view text);
RawGraph read_matrix_market(std::string_view text, const Place& place, const GraphParts& wanted);

/// GEXF too.
RawGraph read_graphml(std::string_view text, const Place& place);

bool is_dot(std::string_view text);
RawGraph read_dot(std::string_view text, const Place& place);

RawGraph read_edge_list(std::string_view text, const Place& place, const GraphParts& wanted);

/// An edge list under a line that counts its vertices, its edges or both. Unless `is_sure`, nothing
/// if the text is no such list.
std::optional<RawGraph> read_counted_edges(std::string_view text, const Place& place,
                                           const GraphParts& wanted, bool is_sure);

/// The names in `B, C`, `[2 3]` and the like.
std::vector<std::string> names_in_list(std::string_view list);
/// Each line has a vertex, and then its neighbors.
RawGraph read_adjacency_lists(std::string_view text, const Place& place);
/// Whether lines of numbers are such lists, which would pass for edges with weights.
bool is_adjacency_table(std::string_view text);
/// Whether lines could be such lists, so that this format is worth advising.
bool may_be_adjacency_lists(std::string_view text);
/// Whether each line is a vertex, a colon and its neighbors.
bool has_colon_lists(std::string_view text);

/// A square table of separations, or else of anything but 0 for an edge. Unless `is_sure`, nothing
/// if the text is no such table.
std::optional<RawGraph> read_matrix(std::string_view text, const Place& place, bool separated,
                                    bool is_sure);

/// JSON with `nodes`, and `links` or `edges`.
RawGraph read_node_link(std::string_view text, const Place& place, const GraphParts& wanted);

/// Throws for GML, METIS and others that we know and do not read, with a way to convert them.
void refuse_foreign_format(std::string_view text, const Place& place);

/// The whole numbers of a line, or nothing if it holds anything else.
std::optional<std::vector<std::uint64_t>> numbers_of(std::string_view line);

/// Takes the next word of a line as a number from `min` to `max`.
std::size_t take_number(std::string_view& rest, const Lines& lines, std::string_view what,
                        std::size_t min, std::size_t max);
InputError truncated_error(const Place& end, std::size_t promised, std::size_t found);

}  // namespace chromasim
