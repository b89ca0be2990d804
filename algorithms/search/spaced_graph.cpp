#include "algorithms/search/spaced_graph.hpp"

#include <unordered_map>

namespace chromasim {
namespace {

void erase_range(ColorSet& colors, ColorRange range) {
  for (Color color{range.first}; color <= range.last; ++color) {
    colors.erase(color);
  }
}

/// Builds a subgraph vertex by vertex, which leaves the neighbors of each in rising order.
class SubgraphBuilder {
 public:
  template <class Key>
  SubgraphBuilder(std::size_t colors, std::span<const Key> members) {
    for (const Key member : members) {
      numbers_.emplace(member, numbers_.size());
    }
    graph.colors = colors;
    graph.links.resize(members.size());
    graph.separations.resize(members.size());
    graph.widths.resize(members.size());
    graph.usable.resize(members.size());
  }

  /// Returns false if `neighbor` is no member.
  bool link(std::uint32_t v, std::size_t neighbor, std::size_t separation) {
    const auto found = numbers_.find(neighbor);
    if (found != numbers_.end()) {
      graph.links[found->second].push_back(v);
      graph.separations[found->second].push_back(static_cast<std::uint32_t>(separation));
    }
    return found != numbers_.end();
  }

  SpacedGraph graph;

 private:
  std::unordered_map<std::size_t, std::uint32_t> numbers_;
};

}  // namespace

SpacedGraph spaced_subgraph(const Coloring& coloring, std::span<const Vertex> users) {
  const Graph& graph = coloring.graph();
  SubgraphBuilder builder(coloring.colors(), users);
  for (std::uint32_t v = 0; v < users.size(); ++v) {
    const std::size_t width = graph.width(users[v]);
    ColorSet& usable = builder.graph.usable[v];
    builder.graph.widths[v] = static_cast<std::uint32_t>(width);
    coloring.rule()->usable_colors(coloring, users[v], usable);
    const auto add = [&](Vertex neighbor, std::size_t separation) {
      if (!builder.link(v, neighbor, separation) && coloring.of(neighbor) != no_color) {
        const Block held{coloring.of(neighbor), graph.width(neighbor)};
        erase_range(usable, too_near(held, separation, width, coloring.colors()));
      }
    };
    for_each_separation(coloring.rule()->spectrum(), graph, users[v], add);
  }
  return std::move(builder.graph);
}

SpacedGraph spaced_subgraph(const SpacedGraph& graph, std::span<const std::uint32_t> vertices) {
  SubgraphBuilder builder(graph.colors, vertices);
  for (std::uint32_t v = 0; v < vertices.size(); ++v) {
    const std::uint32_t old = vertices[v];
    builder.graph.widths[v] = graph.widths[old];
    builder.graph.usable[v] = graph.usable[old];
    for (std::size_t i = 0; i < graph.links[old].size(); ++i) {
      builder.link(v, graph.links[old][i], graph.separations[old][i]);
    }
  }
  return std::move(builder.graph);
}

void fill_first_fit(const SpacedGraph& graph, std::span<const std::uint32_t> order,
                    PlainColors& colors) {
  ColorSet free;
  for (const std::uint32_t v : order) {
    if (colors[v] != 0) {
      continue;
    }
    free = graph.usable[v];
    for (std::size_t i = 0; i < graph.links[v].size(); ++i) {
      if (const std::uint32_t held = colors[graph.links[v][i]]; held != 0) {
        erase_range(free, graph.blocked_by(v, i, held));
      }
    }
    colors[v] = static_cast<std::uint32_t>(free.next(no_color, no_color));
  }
}

}  // namespace chromasim
