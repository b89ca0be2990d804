#include <algorithm>
#include <unordered_set>

#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "chromasim/random.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

bool is_gml(std::string_view text) {
  for (int words = 0; words < 200; ++words) {
    const std::string_view word = take_word(text);
    if (word.starts_with("graph[") || (word == "graph" && trimmed(text).starts_with('['))) {
      return true;
    }
  }
  return false;
}

/// The whole numbers of a line, or nothing if it holds anything else.
std::optional<std::vector<std::uint64_t>> numbers_of(std::string_view line) {
  std::vector<std::uint64_t> numbers;
  for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
    const auto number = parse_count(word);
    if (!number) {
      return std::nullopt;
    }
    numbers.push_back(*number);
  }
  return numbers;
}

/// The numbers of each line that is no comment. None, unless each has more than two.
std::vector<std::vector<std::uint64_t>> wide_rows_of(std::string_view text) {
  std::vector<std::vector<std::uint64_t>> rows;
  for (Lines lines(text, {}); lines.next();) {
    std::string line(trimmed(lines.line()));
    if (line.empty() || line.starts_with('#')) {
      continue;
    }
    std::replace(line.begin(), line.end(), ',', ' ');
    auto numbers = numbers_of(line);
    if (!numbers || numbers->size() <= 2) {
      return {};
    }
    rows.push_back(std::move(*numbers));
  }
  return rows;
}

/// An adjacency matrix or adjacency lists, which would pass for edges with weights.
bool is_adjacency_table(std::string_view text) {
  const auto rows = wide_rows_of(text);
  bool is_matrix = true;
  std::uint64_t imbalance = 0;
  std::unordered_set<std::uint64_t> heads;
  for (const auto& row : rows) {
    is_matrix =
        is_matrix && row.size() == rows.size() && *std::max_element(row.begin(), row.end()) < 2;
    heads.insert(row[0]);
    for (const std::uint64_t neighbor : row) {
      imbalance += split_seed(row[0], neighbor) - split_seed(neighbor, row[0]);
    }
  }
  return !rows.empty() && (is_matrix || (heads.size() == rows.size() && imbalance == 0));
}

/// A header with n and m, then a line of neighbors for each vertex. An edge list can have that
/// shape too, so where all lines are alike, each edge must also stand at both of its ends.
bool is_metis(std::string_view text) {
  std::vector<std::uint64_t> header;
  std::uint64_t vertex = 0;
  std::uint64_t ends = 0;
  std::uint64_t imbalance = 0;
  bool ragged = false;
  for (Lines lines(text, {}); lines.next();) {
    if (lines.line().starts_with('%') || (header.empty() && trimmed(lines.line()).empty())) {
      continue;
    }
    const auto numbers = numbers_of(lines.line());
    if (!numbers || (header.empty() && (numbers->size() < 2 || numbers->size() > 4))) {
      return false;
    }
    if (header.empty()) {
      header = *numbers;
      continue;
    }
    if (++vertex > header[0] && !numbers->empty()) {
      return false;
    }
    ragged |= numbers->size() > header.size();
    ends += numbers->size();
    for (const std::uint64_t neighbor : *numbers) {
      imbalance += vertex * vertex * neighbor - neighbor * neighbor * vertex;
    }
  }
  return ends > 0 && ((ragged && vertex >= header[0]) || (ends == 2 * header[1] && imbalance == 0));
}

}  // namespace

void refuse_foreign_format(std::string_view text, const Place& place) {
  const auto refuse = [&](const char* format, const std::string& way) {
    throw InputError(
        place, fmt::format("this is {}, which is not read; convert it with\n  {}", format, way));
  };
  const auto by_networkx = [](const char* reader) {
    return fmt::format(
        "python3 -c \"import networkx as nx; nx.write_graphml(nx.{}, 'out.graphml')\"", reader);
  };
  const std::string start = fold_name(trimmed(text).substr(0, 1000));
  if (is_gml(text)) {
    refuse("GML", by_networkx("read_gml('FILE', label='id')"));
  }
  if (start.starts_with("*vertices") || start.find("\n*vertices") != std::string::npos) {
    refuse("Pajek", by_networkx("read_pajek('FILE')"));
  }
  if (start.starts_with('{') && text.find("mean_rssi") != std::string_view::npos) {
    throw InputError(place,
                     "this is a K7 file of received powers; a scenario reads it with `graph: "
                     "{model: measured}`");
  }
  if (start.starts_with('{') || start.starts_with('[')) {
    refuse("JSON", "the tool that made it, by exporting GraphML or an edge list");
  }
  if (is_metis(text)) {
    refuse("METIS",
           "awk '/^%/ {next} !v++ {print \"p edge\", $1, $2; next} {for (i = 1; i <= NF; i++) "
           "print \"e\", v - 1, $i}' FILE > out.col\n  (if it has no weights)");
  }
  if (is_adjacency_table(text)) {
    refuse("an adjacency matrix or list",
           "the tool that made it, by exporting an edge list under the header 'source,target'");
  }
}

}  // namespace chromasim
