#include "sim/input/graphs/graph_file.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "sim/input/channel_lists.hpp"
#include "sim/input/graphs/cost259.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/tables/table_file.hpp"
#include "sim/input/text.hpp"
#include "sim/text/printable.hpp"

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

/// The formats that are lines of names and numbers.
RawGraph read_plain_format(std::string_view text, const Place& place, const GraphParts& wanted) {
  if (!wanted.separations && is_adjacency_table(text)) {
    throw InputError(place,
                     "this seems to be an adjacency list; set `format: adjacency-list`, or "
                     "`edge-list` for edges with weights");
  }
  if (auto matrix = read_matrix(text, place, wanted.separations, false)) {
    return std::move(*matrix);
  }
  refuse_foreign_format(text, place);
  if (has_colon_lists(text)) {
    return read_adjacency_lists(text, place);
  }
  if (auto counted = read_counted_edges(text, place, wanted, false)) {
    return std::move(*counted);
  }
  return read_edge_list(text, place, wanted);
}

RawGraph read_any_format(std::string bytes, const Place& place, const GraphParts& wanted) {
  if (is_binary_dimacs(bytes)) {
    return read_binary_dimacs(bytes, place);
  }
  if (const std::string_view table = table_format_of(bytes);
      !table.empty() && wanted.format.empty() && wanted.columns.empty()) {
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
  if (wanted.has_header || !wanted.columns.empty()) {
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
std::vector<SiteSeparation> take_separations(RawGraph& raw) {
  std::vector<SiteSeparation> separations;
  raw.separations.resize(raw.edges.size(), 1);
  const std::vector<SiteGraph::Edge> listed = std::exchange(raw.edges, {});
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const auto [a, b] = listed[i];
    if (raw.separations[i] > 1) {
      separations.push_back({a, b, raw.separations[i]});
    }
    if (raw.separations[i] > 0 && a != b) {
      raw.edges.push_back(listed[i]);
    }
  }
  return separations;
}

GraphFile fold(RawGraph raw) {
  const bool separated = !raw.separations.empty();
  auto separations = separated ? take_separations(raw) : std::vector<SiteSeparation>();
  auto graph = std::make_shared<SiteGraph>(raw.vertices, raw.edges, std::move(raw.names));
  const auto is_loop = [](const SiteGraph::Edge& edge) { return edge.first == edge.second; };
  const auto loops =
      static_cast<std::size_t>(std::count_if(raw.edges.begin(), raw.edges.end(), is_loop));
  if (const std::size_t repeats = raw.edges.size() - loops - graph->edge_count(); repeats > 0) {
    raw.note("folded " + counted(repeats, "repeated or reversed edge") +
             (separated ? ", keeping the largest separation" : ""));
  }
  if (loops > 0) {
    raw.note("dropped " + counted(loops, "self-loop"));
  }
  return {.format = raw.format,
          .graph = std::move(graph),
          .notes = std::move(raw.notes),
          .separations = std::move(separations),
          .demands = std::move(raw.demands)};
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

void RawGraph::add_separation(std::string_view weight, const Place& place) {
  const auto separation = parse_count(weight);
  if (!separation || *separation > most_colors) {
    throw InputError(place,
                     fmt::format("expected a separation, a whole number from 0 to {}, found {}",
                                 most_colors, in_quotes(weight)));
  }
  separations.resize(edges.size(), 1);
  separations.back() = static_cast<std::uint32_t>(*separation);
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
  if (wanted.separations && raw.separations.empty() && !raw.edges.empty()) {
    throw InputError(
        place, fmt::format("found no separations in this {} file; they are read from DIMACS "
                           "('e 1 2 3'), a weighted edge list, Matrix Market, or a square matrix",
                           raw.format));
  }
  return fold(std::move(raw));
}

}  // namespace chromasim
