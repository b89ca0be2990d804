#include "algorithms/search/sat_coloring.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "algorithms/search/cliques.hpp"

namespace chromasim {

std::size_t SatColoring::clauses(const FrozenGraph& graph, std::size_t k,
                                 std::size_t most_left_out) {
  std::size_t count = num_vertices(graph) * (3 * k + 2 * most_left_out);
  for (std::uint32_t v = 0; v < num_vertices(graph); ++v) {
    count += out_degree(v, graph) * k / 2;
  }
  return count;
}

SatColoring::SatColoring(const FrozenGraph& graph, std::size_t k, std::size_t most_left_out)
    : formula_(num_vertices(graph) * (k + 1)), k_(k) {
  std::vector<int> left_out;
  std::vector<int> choices(k + 1);
  for (std::uint32_t v = 0; v < num_vertices(graph); ++v) {
    left_out.push_back(holds(v, 0));
    std::iota(choices.begin(), choices.end(), holds(v, 0));
    formula_.add_clause(choices);
    for (const std::uint32_t neighbor : neighbors_of(v, graph)) {
      for (std::size_t color = 1; color <= k && neighbor < v; ++color) {
        formula_.add_clause({-holds(v, color), -holds(neighbor, color)});
      }
    }
  }
  order_colors(graph);
  formula_.count_left_out(left_out, most_left_out);
}

SatColoring::Answer SatColoring::solve(std::size_t left_out, std::size_t conflicts,
                                       FrozenColors& colors) {
  const Answer answer = formula_.solve(left_out, conflicts);
  if (answer == Answer::yes) {
    read_colors(colors);
  }
  return answer;
}

void SatColoring::read_colors(FrozenColors& colors) const {
  for (std::size_t v = 0; v < colors.size(); ++v) {
    colors[v] = static_cast<std::uint32_t>(k_);
    while (colors[v] > 0 && !formula_.is_true(holds(v, colors[v]))) {
      --colors[v];
    }
  }
}

/// Color 0 means that `v` is left out.
int SatColoring::holds(std::size_t v, std::size_t color) const {
  return static_cast<int>(v * (k_ + 1) + color + 1);
}

/// Breaks the symmetry of the colors: along an order that begins with a clique, a color may appear
/// only after the one below it.
void SatColoring::order_colors(const FrozenGraph& graph) {
  const std::vector<std::uint32_t> by_degree = by_falling_degree(graph);
  std::vector<bool> placed(num_vertices(graph));
  std::vector<std::uint32_t> order = large_clique(graph);
  for (const std::uint32_t v : order) {
    placed[v] = true;
  }
  std::copy_if(by_degree.begin(), by_degree.end(), std::back_inserter(order),
               [&](std::uint32_t v) { return !placed[v]; });

  std::vector<int> seen(k_ + 1);  // whether a vertex so far holds the color
  for (const std::uint32_t v : order) {
    for (std::size_t color = k_; color > 0; --color) {
      if (color > 1) {
        formula_.add_clause({-holds(v, color), seen[color - 1]});
      }
      const int before = std::exchange(seen[color], formula_.new_variable());
      formula_.add_clause({-seen[color], before, holds(v, color)});
    }
  }
}

}  // namespace chromasim
