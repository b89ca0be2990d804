#include <algorithm>
#include <array>

#include "sim/input/graphs/formats.hpp"
#include "sim/input/json_file.hpp"
#include "sim/input/numbers.hpp"

namespace chromasim {
namespace {

/// Cytoscape wraps each node and edge in `data`.
std::string node_field(const nlohmann::json& element, std::initializer_list<const char*> keys) {
  const auto* const data = json_member(element, "data");
  for (const char* const key : keys) {
    for (const nlohmann::json* const holder : {&element, data}) {
      if (const auto* const value = holder != nullptr ? json_member(*holder, key) : nullptr) {
        return json_as_text(value);
      }
    }
  }
  return "";
}

/// The object that has the lists, which some tools wrap in another.
const nlohmann::json& unwrapped(const nlohmann::json& document) {
  const nlohmann::json* holder = &document;
  for (const char* const wrapper : {"elements", "graph"}) {
    const auto* const inner = json_member(document, wrapper);
    holder = inner != nullptr && json_member(*holder, "nodes") == nullptr ? inner : holder;
  }
  return *holder;
}

std::array<std::string, 2> link_ends(const nlohmann::json& link) {
  if (link.is_array() && link.size() > 1) {
    return {json_as_text(&link[0]), json_as_text(&link[1])};
  }
  return {node_field(link, {"source", "from"}), node_field(link, {"target", "to"})};
}

/// D3's older files give the nodes names, and the links their positions.
bool links_by_position(const nlohmann::json& nodes, const nlohmann::json& links) {
  const auto has_id = [](const nlohmann::json& node) {
    return !node.is_object() || !node_field(node, {"id", "key"}).empty();
  };
  const auto has_position = [](const nlohmann::json& link) {
    return link.is_object() && link.value("source", nlohmann::json()).is_number_unsigned();
  };
  return std::ranges::none_of(nodes, has_id) && std::ranges::all_of(links, has_position);
}

}  // namespace

RawGraph read_node_link(std::string_view text, const Place& place, const GraphParts& wanted) {
  const nlohmann::json document = parse_json(text, place);
  const nlohmann::json& holder = unwrapped(document);
  const auto* const nodes = json_member(holder, "nodes");
  const auto* const links =
      json_member(holder, json_member(holder, "links") != nullptr ? "links" : "edges");
  if (nodes == nullptr || links == nullptr || !nodes->is_array() || !links->is_array()) {
    throw InputError(place,
                     "expected node-link JSON, with the lists `nodes`, and `links` or `edges`");
  }
  RawGraph graph{.format = "node-link JSON"};
  NamedVertices vertex(graph);
  for (const nlohmann::json& node : *nodes) {
    std::string name =
        node.is_object() ? node_field(node, {"id", "key", "name"}) : json_as_text(&node);
    name = name.empty() ? std::to_string(graph.vertices) : name;
    if (vertex.has(name)) {
      throw InputError(place, fmt::format("two nodes have the id {}", in_quotes(name)));
    }
    vertex(name);
  }
  const bool by_position = links_by_position(*nodes, *links);
  const auto find = [&](const std::string& name) {
    const auto position = by_position ? parse_count(name) : std::nullopt;
    if (position ? *position >= graph.vertices : !vertex.has(name)) {
      throw InputError(
          place, fmt::format("a link's source or target is {}, which is no node", in_quotes(name)));
    }
    return position ? Site{*position} : vertex(name);
  };
  for (const nlohmann::json& link : *links) {
    const auto ends = link_ends(link);
    graph.edges.emplace_back(find(ends[0]), find(ends[1]));
    if (const std::string weight = node_field(link, {"separation", "weight"}); !weight.empty()) {
      wanted.separations ? graph.add_weight(weight, place) : graph.note("ignored edge weights");
    }
  }
  return graph;
}

}  // namespace chromasim
