#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "algorithms/constraints/separations.hpp"
#include "chromasim/site_graph.hpp"
#include "sim/input/table.hpp"

namespace chromasim {

inline constexpr std::size_t most_vertices = 20'000'000;
inline constexpr int most_nesting = 100;

/// How to read a file, and what besides the edges. The rest is passed over, with a note.
struct GraphParts {
  /// Edge weights: as separations, or `as_weights` for sharing.
  bool separations = false;
  bool demands = false;
  /// One of `graph_format_names`, or empty to go by the content.
  std::string format = {};
  /// Of an edge list: whether it has a header, if that is said, and its columns `source` and
  /// `target`.
  std::optional<bool> has_header = {};
  ColumnChoice columns = {};
  bool as_weights = false;
  /// Whether `GraphFile::listed` is wanted.
  bool lists_values = false;
};

std::vector<std::string> graph_format_names();

/// What a reader finds, before it is folded into a simple undirected graph.
struct RawGraph {
  std::string format;
  std::size_t vertices = 0;
  std::vector<SiteGraph::Edge> edges = {};
  /// Empty if the vertices are numbered from 1.
  std::vector<std::string> names = {};
  /// What the reader passed over, such as "ignored edge weights".
  std::vector<std::string> notes = {};
  std::vector<std::string> warnings = {};
  /// Set if the file fits this format, but could do so by chance.
  bool may_be_chance = false;

  /// If they are wanted: one for each edge up to the last that has a weight, and for each vertex.
  std::vector<double> weights = {};
  std::vector<std::size_t> demands = {};
  /// What it is worth to serve each vertex, if the file says.
  std::vector<double> values = {};

  /// The error for the first weight that is no separation.
  std::optional<InputError> not_a_separation = {};
  /// Of the weights, if they stand under one.
  std::string heading = {};

  /// Reads the weight of the latest edge.
  void add_weight(std::string_view weight, const Place& place);
  /// Adds a note, unless it is there already.
  void note(std::string_view text);
  /// If all names are whole numbers, puts the vertices in their order.
  void sort_numbered_vertices();
};

/// Gives each name its vertex, which it adds to a graph when it first meets it.
class NamedVertices {
 public:
  explicit NamedVertices(RawGraph& graph) : graph_(&graph) {}

  Site operator()(const std::string& name);
  [[nodiscard]] bool has(const std::string& name) const { return sites_.contains(name); }

 private:
  RawGraph* graph_;
  std::unordered_map<std::string, Site> sites_;
};

/// An edge or a loop as a file lists it.
struct ListedEdge {
  Site from;
  Site to;
  double value = 1;
};

struct GraphFile {
  std::string format;
  std::shared_ptr<const SiteGraph> graph;
  /// All that was folded or ignored.
  std::vector<std::string> notes;
  std::vector<std::string> warnings = {};
  std::vector<SiteSeparation> separations = {};
  /// By site, or empty.
  std::vector<std::size_t> demands = {};
  std::vector<double> values = {};
  /// With their weights or separations, and the heading of those.
  std::vector<ListedEdge> listed = {};
  std::string heading = {};
};

/// Reads the content of a graph file, whose format it recognises.
GraphFile read_graph(std::string bytes, const Place& place, const GraphParts& wanted = {});

}  // namespace chromasim
