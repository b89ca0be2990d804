#include "sim/input/graphs/graph_file.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/input/channel_lists.hpp"
#include "sim/input/graphs/cost259.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/one_reading.hpp"
#include "sim/input/tables/table_file.hpp"
#include "sim/input/text.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

using GraphReader = RawGraph (*)(std::string_view, const Place&, const GraphParts&);

struct NamedFormat {
  const char* name;
  GraphReader read;
};

constexpr std::array named_formats{
    NamedFormat{"edge-list", read_edge_list},
    NamedFormat{"counted-edge-list",
                [](std::string_view text, const Place& place, const GraphParts& wanted) {
                  return read_counted_edges(text, place, wanted, true).value_or(RawGraph{});
                }},
    NamedFormat{"adjacency-list",
                [](std::string_view text, const Place& place, const GraphParts&) {
                  return read_adjacency_lists(text, place);
                }},
    NamedFormat{"matrix",
                [](std::string_view text, const Place& place, const GraphParts& wanted) {
                  return read_matrix(text, place, wanted.separations, true).value_or(RawGraph{});
                }},
    NamedFormat{"dimacs", read_dimacs},
    NamedFormat{"matrix-market", read_matrix_market},
    NamedFormat{"node-link", read_node_link},
    NamedFormat{"graphml", [](std::string_view text, const Place& place,
                              const GraphParts&) { return read_graphml(trimmed(text), place); }},
    NamedFormat{"dot", [](std::string_view text, const Place& place, const GraphParts&) {
                  return read_dot(text, place);
                }}};

/// A reading of a file, as the user would ask for it.
Candidate<RawGraph> candidate_graph(RawGraph graph, std::string_view format) {
  for (auto& [from, to] : graph.edges) {
    std::tie(from, to) = std::minmax({from, to});
  }
  const std::set<SiteGraph::Edge> pairs(graph.edges.begin(), graph.edges.end());
  const auto edges =
      std::ranges::count_if(pairs, [](const auto& edge) { return edge.first != edge.second; });
  std::string outcome = fmt::format("{} vertices and {}", graph.vertices, counted(edges, "edge"));
  if (!graph.weights.empty()) {
    outcome += fmt::format(", with the values {}", fmt::join(graph.weights, " "));
  }
  return {std::move(graph), fmt::format("format: {}", format), std::move(outcome)};
}

bool are_same_graph(const RawGraph& one, const RawGraph& other) {
  const auto links_of = [](const RawGraph& graph) {
    std::set<std::tuple<Site, Site, double>> links;
    for (std::size_t i = 0; i < graph.edges.size(); ++i) {
      links.emplace(graph.edges[i].first, graph.edges[i].second,
                    i < graph.weights.size() ? graph.weights[i] : 1);
    }
    return links;
  };
  return one.vertices == other.vertices && links_of(one) == links_of(other);
}

/// The formats that are lines of names and numbers. A file can show that it is in one, as by counts
/// that are right for many edges. Otherwise all that fit it must agree.
RawGraph read_plain_format(std::string_view text, const Place& place, const GraphParts& wanted) {
  std::vector<Candidate<RawGraph>> candidates;
  if (auto matrix = read_matrix(text, place, wanted.separations, false)) {
    if (!matrix->may_be_chance) {
      return std::move(*matrix);
    }
    candidates.push_back(candidate_graph(std::move(*matrix), "matrix"));
  }
  if (!wanted.separations && is_adjacency_table(text)) {
    candidates.push_back(candidate_graph(read_adjacency_lists(text, place), "adjacency-list"));
  }
  if (candidates.empty()) {
    refuse_foreign_format(text, place);
    if (has_colon_lists(text)) {
      return read_adjacency_lists(text, place);
    }
    auto list = read_counted_edges(text, place, wanted, false);
    if (!list || !list->may_be_chance) {
      return list ? std::move(*list) : read_edge_list(text, place, wanted);
    }
    candidates.push_back(candidate_graph(std::move(*list), "counted-edge-list"));
  }
  try {
    candidates.insert(candidates.begin(),
                      candidate_graph(read_edge_list(text, place, wanted), "edge-list"));
  } catch (const InputError&) {
    candidates.front().result.note("no list of edges fits this file");
  }
  return one_reading(std::move(candidates), place, "several formats fit this file", are_same_graph);
}

RawGraph read_any_format(std::string bytes, const Place& place, const GraphParts& wanted) {
  if (is_binary_dimacs(bytes)) {
    return read_binary_dimacs(bytes, place);
  }
  if (const std::string_view table = table_format_of(bytes);
      !table.empty() && wanted.format.empty() && wanted.columns.named.empty()) {
    throw InputError(place, fmt::format("this is {}, which is read as sites; it needs --radius, or "
                                        "`model: sites` with a radius. For calls, set `model: "
                                        "trace`; save a list of edges as CSV",
                                        table));
  }
  const std::string text = decode_text(std::move(bytes), place);
  for (const NamedFormat& format : named_formats) {
    if (wanted.format == format.name) {
      return format.read(text, place, wanted);
    }
  }
  if (wanted.has_header || !wanted.columns.named.empty()) {
    return read_edge_list(text, place, wanted);
  }
  if (is_matrix_market(text)) {
    return read_matrix_market(text, place, wanted);
  }
  if (trimmed(text).starts_with('<')) {
    return read_graphml(trimmed(text), place);
  }
  if (is_dimacs(text)) {
    return read_dimacs(text, place, wanted);
  }
  if (is_dot(text)) {
    return read_dot(text, place);
  }
  if (is_cost259(text)) {
    throw InputError(place, "this is a COST 259 network; it needs `model: cost259`");
  }
  if (trimmed(text).starts_with('{') && text.find("\"nodes\"") != std::string::npos) {
    return read_node_link(text, place, wanted);
  }
  return read_plain_format(text, place, wanted);
}

/// Takes the loops out of the edges, and those whose separation is 0, which asks for nothing.
std::vector<SiteSeparation> take_separations(RawGraph& raw, bool as_weights) {
  std::vector<SiteSeparation> separations;
  raw.weights.resize(raw.edges.size(), 1);
  const std::vector<SiteGraph::Edge> listed = std::exchange(raw.edges, {});
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const auto [a, b] = listed[i];
    if (raw.weights[i] > 1 && !as_weights) {
      separations.push_back({a, b, static_cast<std::uint32_t>(raw.weights[i])});
    }
    if (raw.weights[i] > 0 && a != b) {
      raw.edges.push_back(listed[i]);
    }
  }
  return separations;
}

GraphFile fold(RawGraph raw, const GraphParts& wanted) {
  const bool separated = !raw.weights.empty();
  std::vector<ListedEdge> listed;
  for (std::size_t i = 0; wanted.lists_values && i < raw.edges.size(); ++i) {
    listed.push_back(
        {raw.edges[i].first, raw.edges[i].second, i < raw.weights.size() ? raw.weights[i] : 1});
  }
  auto separations =
      separated ? take_separations(raw, wanted.as_weights) : std::vector<SiteSeparation>();
  auto graph = std::make_shared<SiteGraph>(raw.vertices, raw.edges, std::move(raw.names));
  const auto is_loop = [](const SiteGraph::Edge& edge) { return edge.first == edge.second; };
  const auto loops =
      static_cast<std::size_t>(std::count_if(raw.edges.begin(), raw.edges.end(), is_loop));
  if (const std::size_t repeats = raw.edges.size() - loops - graph->edge_count(); repeats > 0) {
    raw.note("folded " + counted(repeats, "repeated or reversed edge") +
             (separated && !wanted.as_weights ? ", keeping the largest separation" : ""));
  }
  if (loops > 0) {
    raw.note("dropped " + counted(loops, "self-loop"));
  }
  return {.format = raw.format,
          .graph = std::move(graph),
          .notes = std::move(raw.notes),
          .warnings = std::move(raw.warnings),
          .separations = std::move(separations),
          .demands = std::move(raw.demands),
          .values = std::move(raw.values),
          .listed = std::move(listed),
          .heading = std::move(raw.heading)};
}

}  // namespace

std::vector<std::string> graph_format_names() {
  std::vector<std::string> names(named_formats.size());
  std::ranges::transform(named_formats, names.begin(), &NamedFormat::name);
  return names;
}

Site NamedVertices::operator()(const std::string& name) {
  const auto [entry, is_new] = sites_.emplace(name, Site{graph_->names.size()});
  if (is_new) {
    graph_->names.push_back(name);
    graph_->vertices = graph_->names.size();
  }
  return entry->second;
}

void RawGraph::add_weight(std::string_view weight, const Place& place) {
  std::string plain(weight);
  if (const std::size_t comma = plain.find(',');
      comma != std::string::npos && (plain.size() - comma != 4 || plain.starts_with('0'))) {
    plain[comma] = '.';  // before three digits it could stand for thousands
  }
  const double value = parse_real(plain).value_or(-1);
  if (value < 0 || value > 1e100) {
    throw InputError(place,
                     "expected a separation or a weight of at least 0, found " + in_quotes(weight));
  }
  if ((value != std::floor(value) || value > most_colors) && !not_a_separation) {
    not_a_separation = InputError(
        place, fmt::format("expected a separation, a whole number from 0 to {}, found {}",
                           most_colors, in_quotes(weight)));
  }
  weights.resize(edges.size(), 1);
  weights.back() = value;
}

void RawGraph::note(std::string_view text) {
  if (std::find(notes.begin(), notes.end(), text) == notes.end()) {
    notes.emplace_back(text);
  }
}

void RawGraph::sort_numbered_vertices() {
  std::vector<std::pair<std::uint64_t, Site>> order;
  for (Site site{0}; site < names.size(); ++site) {
    const auto number = parse_count(names[site]);
    if (!number) {
      return;
    }
    order.emplace_back(*number, site);
  }
  std::sort(order.begin(), order.end());
  std::vector<Site> renumbered(names.size());
  std::vector<std::string> unsorted = std::exchange(names, {});
  for (const auto& [number, site] : order) {
    renumbered[site] = Site{names.size()};
    names.push_back(std::move(unsorted[site]));
  }
  for (auto& [from, to] : edges) {
    from = renumbered[from];
    to = renumbered[to];
  }
}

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

std::size_t take_number(std::string_view& rest, const Lines& lines, std::string_view what,
                        std::size_t min, std::size_t max) {
  const std::string_view word = take_word(rest);
  const auto number = parse_count(word);
  if (!number || *number < min || *number > max) {
    throw InputError(lines.place(word),
                     fmt::format("expected {}, from {} to {}, found {}", what, min, max,
                                 word.empty() ? "the line's end" : in_quotes(word)));
  }
  return *number;
}

InputError truncated_error(const Place& end, std::size_t promised, std::size_t found) {
  return {end, fmt::format("the header promises {} edges, but the file ends after {}; it seems "
                           "truncated",
                           promised, found)};
}

GraphFile read_graph(std::string bytes, const Place& place, const GraphParts& wanted) {
  RawGraph raw = read_any_format(std::move(bytes), place, wanted);
  if (raw.vertices == 0) {
    throw InputError(place, "the file is empty, or holds no vertex");
  }
  if (wanted.separations && raw.weights.empty() && !raw.edges.empty()) {
    throw InputError(
        place, fmt::format("found no {} in this {} file; they are read from DIMACS "
                           "('e 1 2 3'), a weighted edge list, Matrix Market, or a square matrix",
                           wanted.as_weights ? "weights" : "separations", raw.format));
  }
  if (raw.not_a_separation && !wanted.as_weights) {
    throw InputError(*raw.not_a_separation);
  }
  return fold(std::move(raw), wanted);
}

}  // namespace chromasim
