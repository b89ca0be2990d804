#include "algorithms/search/sat_spacing.hpp"

#include <algorithm>

#include "algorithms/search/sat_coloring.hpp"

namespace chromasim {
namespace {

/// Whether two neighbors can trade colors in any coloring, as two like users of one site can.
bool are_twins(const SpacedGraph& graph, std::uint32_t u, std::uint32_t v) {
  if (graph.widths[u] != graph.widths[v] || graph.links[u].size() != graph.links[v].size() ||
      !std::ranges::equal(graph.usable[u].words(), graph.usable[v].words())) {
    return false;
  }
  for (std::size_t i = 0, j = 0;; ++i, ++j) {
    i += static_cast<std::size_t>(i < graph.links[u].size() && graph.links[u][i] == v);
    j += static_cast<std::size_t>(j < graph.links[v].size() && graph.links[v][j] == u);
    if (i == graph.links[u].size()) {
      return true;
    }
    if (graph.links[u][i] != graph.links[v][j] ||
        graph.separations[u][i] != graph.separations[v][j]) {
      return false;
    }
  }
}

}  // namespace

bool SatSpacing::fits(const SpacedGraph& graph, std::size_t most_left_out) {
  return SatColoring::fits(graph.links, graph.colors, most_left_out);  // it is about as long
}

SatSpacing::SatSpacing(const SpacedGraph& graph, std::size_t most_left_out)
    : formula_(graph.size() * (graph.colors + 1)), k_(graph.colors) {
  std::vector<int> left_out;
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    left_out.push_back(at_least(v, k_ + 1));
    formula_.add_clause({at_least(v, 1)});
    for (Color color{1}; color <= k_; ++color) {
      formula_.add_clause({-at_least(v, color + 1), at_least(v, color)});
      if (!graph.usable[v].contains(color)) {
        formula_.add_clause({-at_least(v, color), at_least(v, color + 1)});
      }
    }
    for (std::size_t i = 0; i < graph.links[v].size() && graph.links[v][i] < v; ++i) {
      separate(graph, v, i);
    }
    order_twins(graph, v);
  }
  formula_.count_left_out(left_out, most_left_out);
}

int SatSpacing::at_least(std::size_t v, std::size_t color) const {
  return static_cast<int>(v * (k_ + 1) + std::min(color, k_ + 1));
}

/// Whatever neighbor `i` holds, the color of `v` lies below or above those that this blocks.
void SatSpacing::separate(const SpacedGraph& graph, std::uint32_t v, std::size_t i) {
  const std::uint32_t neighbor = graph.links[v][i];
  graph.usable[neighbor].for_each([&](Color held) {
    const ColorRange blocked = graph.blocked_by(v, i, held);
    formula_.add_clause({-at_least(neighbor, held), at_least(neighbor, held + 1),
                         -at_least(v, blocked.first), at_least(v, blocked.last + 1)});
  });
}

/// Breaks a symmetry: `v` lies above its latest earlier twin, and is left out if that one is.
void SatSpacing::order_twins(const SpacedGraph& graph, std::uint32_t v) {
  for (std::size_t i = graph.links[v].size(); i-- > 0;) {
    const std::uint32_t twin = graph.links[v][i];
    if (twin < v && are_twins(graph, twin, v)) {
      const std::size_t step = graph.widths[v] + graph.separations[v][i] - 1;
      for (std::size_t color = 1; color <= k_ + 1; ++color) {
        formula_.add_clause({-at_least(twin, color), at_least(v, color + step)});
      }
      return;
    }
  }
}

SatSpacing::Answer SatSpacing::solve(std::size_t left_out, std::size_t conflicts,
                                     PlainColors& colors) {
  const Answer answer = formula_.solve(left_out, conflicts);
  for (std::size_t v = 0; v < colors.size() && answer == Answer::yes; ++v) {
    std::size_t color = k_ + 1;
    while (!formula_.is_true(at_least(v, color))) {
      --color;
    }
    colors[v] = color <= k_ ? static_cast<std::uint32_t>(color) : 0;
  }
  return answer;
}

}  // namespace chromasim
