#include <sstream>
#include <unordered_set>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graphml.hpp>
#include <boost/property_tree/xml_parser.hpp>
#include <fmt/format.h>

#include "sim/input/graphs/formats.hpp"
#include "sim/input/graphs/from_boost.hpp"

namespace chromasim {
namespace {

using Tree = boost::property_tree::ptree;

/// The XML parser recurses, so depth is checked first.
void check_xml_depth(std::string_view text, const Place& place) {
  std::int64_t depth = 0;
  for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<', at)) {
    const std::string_view tag = text.substr(at);
    const bool is_comment = tag.starts_with("<!--");
    if (is_comment || tag.starts_with("<![CDATA[")) {
      at = text.find(is_comment ? "-->" : "]]>", at);
      continue;
    }
    at = text.find_first_of("\"'>", at);
    while (at != std::string_view::npos && text[at] != '>') {
      at = text.find(text[at], at + 1);
      at = at == std::string_view::npos ? at : text.find_first_of("\"'>", at + 1);
    }
    if (tag.starts_with("</")) {
      depth = std::max<std::int64_t>(depth - 1, 0);
    } else if (at != std::string_view::npos && text[at - 1] != '/' && ++depth > most_nesting) {
      throw InputError(place, fmt::format("it is nested more than {} deep", most_nesting));
    }
  }
}

/// Boost's reader refuses mixed directions and keys of unknown types, and misses nested graphs. So
/// it gets the nodes and edges alone, in one undirected graph.
class Skeleton {
 public:
  /// `prefix` is that of GraphML's namespace, with its colon.
  Skeleton(RawGraph& raw, std::string prefix, Place place)
      : raw_(&raw), prefix_(std::move(prefix)), place_(std::move(place)) {}

  void gather(const Tree& graph) {
    for (const auto& [name, element] : graph) {
      const std::string_view tag = local_name(name);
      if (tag == "node") {
        const auto id = element.get<std::string>("<xmlattr>.id");
        if (!ids_.insert(id).second) {
          throw InputError(place_, fmt::format("two nodes have the id {}", in_quotes(id)));
        }
        raw_->names.push_back(id);
        elements_ += fmt::format(R"(<node id="{}"/>)", encode(id));
      } else if (tag == "edge") {
        add_edge(element);
      } else if (tag == "hyperedge") {
        throw InputError(place_, "hyperedges are not read; replace each by its pairs");
      }
      if (tag == "node" || tag == "edge" || tag == "graph" || tag == "nodes" || tag == "edges") {
        gather(element);
      }
    }
  }

  [[nodiscard]] std::string text() const {
    return fmt::format(R"(<graphml><graph edgedefault="undirected">{}</graph></graphml>)",
                       elements_);
  }

 private:
  /// A file may give the namespace a prefix and make it the default too.
  [[nodiscard]] std::string_view local_name(std::string_view name) const {
    return name.substr(name.starts_with(prefix_) ? prefix_.size() : 0);
  }

  static std::string encode(const std::string& id) {
    return boost::property_tree::xml_parser::encode_char_entities(id);
  }

  void add_edge(const Tree& element) {
    elements_ += fmt::format(R"(<edge source="{}" target="{}"/>)",
                             encode(element.get<std::string>("<xmlattr>.source")),
                             encode(element.get<std::string>("<xmlattr>.target")));
    if (element.count("data") + element.count(prefix_ + "data") > 0) {
      raw_->note("ignored edge weights and other data");
    }
  }

  RawGraph* raw_;
  std::string prefix_;
  Place place_;
  std::string elements_;
  std::unordered_set<std::string> ids_;
};

RawGraph parse_graphml(std::string_view text, const Place& place) {
  std::istringstream in{std::string(text)};
  Tree document;
  read_xml(in, document, boost::property_tree::xml_parser::no_comments);
  const auto root = std::find_if(document.begin(), document.end(), [](const auto& child) {
    return child.first == "graphml" || child.first.ends_with(":graphml") || child.first == "gexf";
  });
  if (root == document.end()) {
    throw InputError(place, "this is XML, but not GraphML or GEXF; export it as GraphML");
  }
  const bool is_gexf = root->first == "gexf";  // which has the same nodes and edges, in two lists
  const std::string prefix = is_gexf ? "" : root->first.substr(0, root->first.rfind("graphml"));
  const auto is_graph = [&](const auto& child) {
    return child.first == "graph" || child.first == prefix + "graph";
  };
  if (const auto graphs = std::count_if(root->second.begin(), root->second.end(), is_graph);
      graphs != 1) {
    throw InputError(place, fmt::format("expected one graph, found {}", graphs));
  }
  RawGraph raw{.format = is_gexf ? "GEXF" : "GraphML"};
  Skeleton skeleton(raw, prefix, place);
  skeleton.gather(std::find_if(root->second.begin(), root->second.end(), is_graph)->second);
  document.clear();  // Boost's reader builds a tree of its own

  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph;
  boost::dynamic_properties properties(boost::ignore_other_properties);
  std::istringstream plain(skeleton.text());
  boost::read_graphml(plain, graph, properties);
  if (num_vertices(graph) != raw.names.size()) {
    throw InputError(place, "an edge names a node that the file does not declare");
  }
  copy_structure(graph, raw);
  return raw;
}

}  // namespace

RawGraph read_graphml(std::string_view text, const Place& place) {
  check_xml_depth(text, place);
  try {
    return parse_graphml(text, place);
  } catch (const boost::property_tree::xml_parser_error& error) {
    throw InputError(place.at(error.line()),
                     fmt::format("this GraphML is damaged or truncated ({})", error.message()));
  } catch (const boost::property_tree::ptree_error&) {
    throw InputError(place, "a node lacks its id, or an edge its source or target");
  }
}

}  // namespace chromasim
