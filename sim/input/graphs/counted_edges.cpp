#include <algorithm>

#include <fmt/format.h>

#include "sim/input/graphs/formats.hpp"
#include "sim/input/numbers.hpp"

namespace chromasim {
namespace {

/// Whole numbers on the first line, or one on each of the first two, over lines that begin with
/// two.
struct CountedList {
  CountedList(std::string_view text, const Place& place, bool separated) {
    for (Lines lines(text, place); is_numeric && lines.next();) {
      std::string line(trimmed(lines.line()));
      if (line.empty() || line.starts_with('#') || line.starts_with('%')) {
        continue;
      }
      std::ranges::replace_if(
          line, [](char letter) { return letter == ',' || letter == ';'; }, ' ');
      if (counts.empty()) {
        counts = numbers_of(line).value_or(counts);
        is_numeric = !counts.empty() && counts.size() <= 3 && counts[0] <= 100 * most_vertices;
      } else if (const auto count = parse_count(line);
                 count && counts.size() == 1 && graph.edges.empty()) {
        counts.push_back(*count);
        has_two_count_lines = true;
      } else {
        add_edge(line, place.at(lines.number()), separated);
      }
    }
  }

  void add_edge(std::string_view line, const Place& place, bool separated) {
    const auto from = parse_count(take_word(line));
    const auto to = parse_count(take_word(line));
    const std::string_view weight = take_word(line);
    is_numeric = from && to && std::max(*from, *to) <= most_vertices &&
                 (weight.empty() || parse_real(weight)) && take_word(line).empty();
    if (!from || !to || !is_numeric) {
      return;
    }
    graph.edges.emplace_back(*from, *to);
    lowest = std::min({lowest, *from, *to});
    highest = std::max({highest, *from, *to});
    width = weight.empty() ? 2 : 3;
    if (!weight.empty()) {
      separated ? graph.add_weight(weight, place) : graph.note("ignored edge weights");
    }
  }

  /// Whether that many edges are listed, each once or from both ends.
  [[nodiscard]] bool has_edges(std::uint64_t count) const {
    if (2 * count != graph.edges.size()) {
      return count == graph.edges.size();
    }
    std::vector<SiteGraph::Edge> pairs;
    pairs.reserve(graph.edges.size());
    for (const auto& [from, to] : graph.edges) {
      pairs.emplace_back(std::min(from, to), std::max(from, to));
    }
    std::ranges::sort(pairs);
    return pairs.size() - std::ranges::unique(pairs).size() == count;
  }

  [[nodiscard]] bool has_room() const {
    return highest < counts[0] + (lowest > 0 ? 1 : 0) && counts[0] <= most_vertices;
  }

  /// Whether the counts have the form of an edge.
  [[nodiscard]] bool may_be_edge() const { return counts.size() == width && !has_two_count_lines; }

  bool is_numeric = true;
  bool has_two_count_lines = false;
  std::vector<std::uint64_t> counts;
  RawGraph graph{.format = "counted edge list"};
  std::uint64_t lowest = UINT64_MAX;
  std::uint64_t highest = 0;
  std::size_t width = 0;
};

/// Throws if the file starts with what can hardly be an edge, and too few edges follow.
bool seems_counted(const CountedList& list, const Place& place) {
  const std::vector<std::uint64_t>& counts = list.counts;
  const std::size_t edges = list.graph.edges.size();
  if (counts.size() == 1) {
    return list.has_room() || list.has_edges(counts[0]);
  }
  const bool fits = list.has_room() && (counts.size() == 2 || counts[0] == counts[1]);
  if (!fits || list.has_edges(counts.back())) {
    return fits;
  }
  const bool stands_apart = edges >= 10 && counts[0] > list.highest && counts.back() > counts[0];
  if (counts.back() > edges && (!list.may_be_edge() || stands_apart)) {
    throw InputError(
        place.at(1),
        fmt::format("if the file starts with its counts, it should have {} edges, but it has {}{}",
                    counts.back(), edges,
                    list.may_be_edge() ? "; if that line is an edge, set `format: edge-list`"
                                       : ", and no other layout fits"));
  }
  return false;
}

}  // namespace

std::optional<RawGraph> read_counted_edges(std::string_view text, const Place& place,
                                           const GraphParts& wanted, bool is_sure) {
  std::optional<CountedList> read;
  try {
    read.emplace(text, place, wanted.separations);
  } catch (const InputError&) {
    if (is_sure) {
      throw;
    }
    return std::nullopt;  // the reader of edge lists knows more kinds of weight
  }
  CountedList& list = *read;
  if (!is_sure && (!list.is_numeric || list.graph.edges.empty() || !seems_counted(list, place))) {
    return std::nullopt;
  }
  if (!list.is_numeric || list.counts.empty() || (!list.has_room() && list.counts.size() > 1)) {
    throw InputError(
        place,
        "expected the number of vertices, and then edges among them, numbered from 0 or from 1");
  }
  if (list.counts.size() > 1 && list.counts.back() > list.graph.edges.size()) {
    throw truncated_error(place, list.counts.back(), list.graph.edges.size());
  }
  // A lone count is that of the edges if it can be.
  const std::size_t first = list.lowest > 0 ? 1 : 0;
  const bool has_vertices =
      list.counts.size() > 1 || (list.has_room() && !list.has_edges(list.counts[0]));
  RawGraph& graph = list.graph;
  graph.vertices = has_vertices ? list.counts[0] : list.highest + 1 - first;
  if (first == 0 && graph.vertices > 1'000'000 && graph.vertices > 4 * graph.edges.size()) {
    throw InputError(place, fmt::format("the file claims {} vertices, and has {} edges",
                                        graph.vertices, graph.edges.size()));
  }
  for (auto& [from, to] : graph.edges) {
    from = Site{from - first};
    to = Site{to - first};
  }
  for (std::size_t name = 0; first == 0 && name < graph.vertices; ++name) {
    graph.names.push_back(std::to_string(name));
  }
  graph.may_be_chance = list.may_be_edge() && graph.edges.size() < 3;
  if (!is_sure && list.may_be_edge()) {
    graph.note("took the first line as counts; if it is an edge, set `format: edge-list`");
  }
  return std::move(graph);
}

}  // namespace chromasim
