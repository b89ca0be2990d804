#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "algorithms/core/graph_views.hpp"
#include "algorithms/rules/separations.hpp"

namespace chromasim {

/// The spectrum rules of one point of a study. Its runs share them.
struct Spectrum : std::enable_shared_from_this<Spectrum> {
  /// The colors that are not barred for good at `site`, which is `no_site` in a graph without any.
  [[nodiscard]] const ColorSet& open_at(Site site) const {
    return open[open.size() > 1 ? site.value() : 0];
  }

  std::size_t colors = 1;
  /// For a graph with sites.
  std::shared_ptr<const Separations> separations;
  /// For a graph without.
  std::size_t link_separation = 1;
  /// One set for each site, or one for all.
  std::vector<ColorSet> open;
  /// Each width that a user may have, once, the widest first.
  std::vector<std::size_t> widths{1};
  /// Whether a block of width w must start at 1, w + 1, 2w + 1 and so on.
  bool aligned = true;
};

/// The consecutive colors that one user holds.
struct Block {
  std::size_t lowest;
  std::size_t width;
};

/// From `first` to `last`, both included.
struct ColorRange {
  /// By one comparison, whose outcome is easier to predict: a color below `first` wraps around.
  [[nodiscard]] bool contains(std::size_t color) const { return color - first < last + 1 - first; }

  std::size_t first;
  std::size_t last;
};

/// The colors from 1 to `colors` at which a block of `width` would start less than `separation`
/// from `held`. The distance is between the blocks' nearest ends.
inline ColorRange too_near(Block held, std::size_t separation, std::size_t width,
                           std::size_t colors) {
  const std::size_t below = width + separation - 2;
  return {held.lowest > below ? held.lowest - below : 1,
          std::min(held.lowest + held.width + separation - 2, colors)};
}

/// Calls `visit(neighbor, separation)` for each neighbor of `v`.
template <class Visitor>
void for_each_separation(const Spectrum& spectrum, const Graph& graph, Vertex v,
                         const Visitor& visit) {
  if (!spectrum.separations) {
    for (const Vertex neighbor : neighbors_of(v, graph)) {
      visit(neighbor, spectrum.link_separation);
    }
    return;
  }
  for (const auto [site, separation] : spectrum.separations->around(graph.site(v))) {
    for (const Vertex neighbor : graph.occupants(site)) {
      if (neighbor != v) {
        visit(neighbor, separation);
      }
    }
  }
}

/// Calls `visit(neighbor, range)` for each colored neighbor, with the colors that it keeps `v` from
/// taking. The coloring must have a rule.
template <class Visitor>
void for_each_blocker(const Coloring& coloring, Vertex v, const Visitor& visit) {
  const Graph& graph = coloring.graph();
  const auto visit_colored = [&](Vertex neighbor, std::size_t separation) {
    if (const Color held = coloring.of(neighbor); held != no_color) {
      visit(neighbor,
            too_near({held, graph.width(neighbor)}, separation, graph.width(v), coloring.colors()));
    }
  };
  for_each_separation(coloring.rule()->spectrum(), graph, v, visit_colored);
}

}  // namespace chromasim
