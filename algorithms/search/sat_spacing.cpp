#include "algorithms/search/sat_spacing.hpp"

#include <algorithm>

namespace chromasim {
namespace {

/// Whether two neighbors can trade colors in any coloring, as two like users of one site can.
bool are_twins(const FrozenGraph& graph, std::uint32_t u, std::uint32_t v) {
  if (graph[u].width != graph[v].width || graph[u].value != graph[v].value ||
      out_degree(u, graph) != out_degree(v, graph) ||
      !std::ranges::equal(graph[u].usable.words(), graph[v].usable.words())) {
    return false;
  }
  auto of_v = links_of(v, graph).begin();
  for (const FrozenEdge link : links_of(u, graph)) {
    if (target(link, graph) == v) {
      continue;
    }
    of_v += int{target(*of_v, graph) == u};
    const FrozenEdge other = *of_v++;
    if (target(link, graph) != target(other, graph) ||
        graph[link].separation != graph[other].separation) {
      return false;
    }
  }
  return true;
}

}  // namespace

SatSpacing::SatSpacing(const FrozenGraph& graph, std::size_t k, std::size_t most_left_out)
    : formula_(num_vertices(graph) * (k + 1)), k_(k) {
  std::vector<int> left_out;
  for (std::uint32_t v = 0; v < num_vertices(graph); ++v) {
    left_out.push_back(at_least(v, k_ + 1));
    formula_.add_clause({at_least(v, 1)});
    for (Color color{1}; color <= k_; ++color) {
      formula_.add_clause({-at_least(v, color + 1), at_least(v, color)});
      if (!graph[v].usable.contains(color)) {
        formula_.add_clause({-at_least(v, color), at_least(v, color + 1)});
      }
    }
    for (const FrozenEdge link : links_of(v, graph)) {
      if (target(link, graph) < v) {
        separate(graph, link);
      }
    }
    order_twins(graph, v);
  }
  formula_.count_left_out(left_out, most_left_out);
}

int SatSpacing::at_least(std::size_t v, std::size_t color) const {
  return static_cast<int>(v * (k_ + 1) + std::min(color, k_ + 1));
}

/// Whatever the link's target holds, the color of its source lies below or above those that this
/// blocks.
void SatSpacing::separate(const FrozenGraph& graph, FrozenEdge link) {
  const std::uint32_t v = source(link, graph);
  const std::uint32_t neighbor = target(link, graph);
  graph[neighbor].usable.for_each([&](Color held) {
    const ColorRange blocked = blocked_over(link, held, graph, k_);
    formula_.add_clause({-at_least(neighbor, held), at_least(neighbor, held + 1),
                         -at_least(v, blocked.first), at_least(v, blocked.last + 1)});
  });
}

/// Breaks a symmetry: `v` lies above its latest earlier twin, and is left out if that one is.
void SatSpacing::order_twins(const FrozenGraph& graph, std::uint32_t v) {
  const auto links = links_of(v, graph);
  for (auto link = links.end(); link != links.begin();) {
    const std::uint32_t twin = target(*--link, graph);
    if (twin < v && are_twins(graph, twin, v)) {
      const std::size_t step = graph[v].width + graph[*link].separation - 1;
      for (std::size_t color = 1; color <= k_ + 1; ++color) {
        formula_.add_clause({-at_least(twin, color), at_least(v, color + step)});
      }
      return;
    }
  }
}

SatSpacing::Answer SatSpacing::solve(std::size_t left_out, std::size_t conflicts,
                                     FrozenColors& colors) {
  const Answer answer = formula_.solve(left_out, conflicts);
  if (answer == Answer::yes) {
    read_colors(colors);
  }
  return answer;
}

void SatSpacing::read_colors(FrozenColors& colors) const {
  for (std::size_t v = 0; v < colors.size(); ++v) {
    std::size_t color = k_ + 1;
    while (!formula_.is_true(at_least(v, color))) {
      --color;
    }
    colors[v] = color <= k_ ? static_cast<std::uint32_t>(color) : 0;
  }
}

}  // namespace chromasim
