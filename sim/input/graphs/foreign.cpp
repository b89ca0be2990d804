#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "chromasim/parameters.hpp"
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

bool is_graph6(std::string_view text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  const auto is_coded = [](char letter) { return letter >= '?' && letter <= '~'; };
  if (line.empty() || !std::ranges::all_of(line, is_coded)) {
    return line.starts_with(">>graph6<<");
  }
  const auto vertices = static_cast<std::size_t>(line[0] - '?');
  return line[0] == '~' || line.size() == 1 + (vertices * (vertices - 1) / 2 + 5) / 6;
}

bool is_sparse6(std::string_view text) {
  return text.starts_with(">>sparse6<<") ||
         (text.starts_with(':') && text.find(' ') == std::string_view::npos);
}

/// CELAR's and GRAPH's constraints, such as `1 2 D = 238` or `0 2 > 4`.
bool is_rlfap(std::string_view text) {
  std::string_view last = text.substr(text.rfind('\n') + 1);
  std::array<std::string_view, 4> words;
  std::ranges::generate(words, [&] { return take_word(last); });
  const auto is_relation = [](std::string_view word) { return word == "=" || word == ">"; };
  return parse_count(words[0]) && parse_count(words[1]) &&
         (is_relation(words[2]) || is_relation(words[3]));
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
        "python3 -c \"import networkx as nx; g = nx.{}; h = nx.empty_graph(g); "
        "h.add_edges_from(g.edges()); nx.write_graphml(h, 'out.graphml')\"",
        reader);
  };
  const std::string start = fold_name(trimmed(text).substr(0, 1000));
  if (is_gml(text)) {
    refuse("GML", by_networkx("read_gml('FILE', label='id')"));
  }
  if (start.starts_with("*vertices") || start.find("\n*vertices") != std::string::npos) {
    refuse("Pajek", by_networkx("read_pajek('FILE')"));
  }
  if (is_graph6(trimmed(text))) {
    refuse("graph6", by_networkx("from_graph6_bytes(open('FILE', 'rb').readline().strip())"));
  }
  if (is_sparse6(trimmed(text))) {
    refuse("sparse6", by_networkx("from_sparse6_bytes(open('FILE', 'rb').readline().strip())"));
  }
  if (is_rlfap(trimmed(text))) {
    refuse("a list of RLFAP constraints",
           "awk 'BEGIN {print \"source target separation\"} {for (i = 3; i < NF; i++) if ($i ~ "
           "/^[=>]$/) print $1, $2, $(i + 1) + ($i == \">\")}' FILE > out.txt\n  (an exact "
           "distance becomes a least one)");
  }
  if (start.starts_with('{') && text.find("mean_rssi") != std::string_view::npos) {
    throw InputError(place,
                     "this is a K7 file of received powers; a scenario reads it with `graph: "
                     "{model: measured}`");
  }
  if (start.starts_with('{') || start.starts_with('[')) {
    throw InputError(
        place,
        "this JSON has no `nodes`; only node-link JSON is read as a graph, and GeoJSON as sites");
  }
  if (is_metis(text)) {
    refuse("METIS",
           "awk '/^%/ {next} !v++ {print \"p edge\", $1, $2; next} {for (i = 1; i <= NF; i++) "
           "print \"e\", v - 1, $i}' FILE > out.col\n  (if it has no weights)");
  }
}

}  // namespace chromasim
