#include <algorithm>

#include <fmt/format.h>

#include "sim/input/graphs/formats.hpp"
#include "sim/input/numbers.hpp"

namespace chromasim {
namespace {

/// A first line of whole numbers, over lines that begin with two.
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
      separated ? graph.add_separation(weight, place) : graph.note("ignored edge weights");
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

  bool is_numeric = true;
  std::vector<std::uint64_t> counts;
  RawGraph graph{.format = "counted edge list"};
  std::uint64_t lowest = UINT64_MAX;
  std::uint64_t highest = 0;
  std::size_t width = 0;
};

/// With fewer than three edges, counts that fit may well be chance.
bool seems_counted(const CountedList& list, const Place& place) {
  const std::vector<std::uint64_t>& counts = list.counts;
  if (counts.size() == 1) {
    return list.has_room() || list.has_edges(counts[0]);
  }
  const bool fits = list.has_room() && (counts.size() == 2 || counts[0] == counts[1]);
  if (fits && list.has_edges(counts.back())) {
    return counts.size() != list.width || list.graph.edges.size() >= 3;
  }
  if (fits && counts.size() != list.width && counts.back() > list.graph.edges.size()) {
    throw truncated_error(place, counts.back(), list.graph.edges.size());
  }
  if (fits && counts.back() > std::max<std::uint64_t>(list.graph.edges.size(), counts[0]) &&
      list.graph.edges.size() >= 10 && counts[0] > list.highest) {
    throw InputError(place, fmt::format("the first line may count {} edges, but only {} follow; if "
                                        "it is an edge, set `format: edge-list`",
                                        counts.back(), list.graph.edges.size()));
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
  if (!is_sure) {
    graph.note("took the first line as counts; if it is an edge, set `format: edge-list`");
  }
  return std::move(graph);
}

}  // namespace chromasim
