#pragma once

#include <span>
#include <vector>

#include "algorithms/rules/spectrum.hpp"
#include "algorithms/search/plain_graph.hpp"

namespace chromasim {

/// A frozen graph with all that the spectrum rules say of it.
struct SpacedGraph {
  [[nodiscard]] std::size_t size() const { return links.size(); }

  /// The colors that neighbor `i` of `v` keeps it from taking by holding `held`.
  [[nodiscard]] ColorRange blocked_by(std::uint32_t v, std::size_t i, std::size_t held) const {
    return too_near({held, widths[links[v][i]]}, separations[v][i], widths[v], colors);
  }

  std::size_t colors = 0;
  PlainGraph links;
  /// One for each entry of `links`.
  std::vector<std::vector<std::uint32_t>> separations;
  std::vector<std::uint32_t> widths;
  /// The colors that each vertex could take if the others had none.
  std::vector<ColorSet> usable;
};

/// The subgraph on `users`, numbered as they stand there. Everyone else keeps its color, and
/// thereby makes some unusable.
SpacedGraph spaced_subgraph(const Coloring& coloring, std::span<const Vertex> users);
/// Here the other vertices are simply left out.
SpacedGraph spaced_subgraph(const SpacedGraph& graph, std::span<const std::uint32_t> vertices);

/// Colors each uncolored one of `order` with its lowest free color, if it has one.
void fill_first_fit(const SpacedGraph& graph, std::span<const std::uint32_t> order,
                    PlainColors& colors);

}  // namespace chromasim
