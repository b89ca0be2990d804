// Boost's Bron-Kerbosch lists all maximal cliques, and cannot be bounded. These are greedy.

#include "algorithms/search/cliques.hpp"

#include <algorithm>
#include <limits>

namespace chromasim {
namespace {

/// A clique that holds `start` and no `taken` vertex, grown by highest degree.
std::vector<std::uint32_t> greedy_clique(const FrozenGraph& graph, std::uint32_t start,
                                         const std::vector<bool>& taken) {
  std::vector<std::uint32_t> clique{start};
  auto candidates = boost::copy_range<std::vector<std::uint32_t>>(neighbors_of(start, graph));
  std::erase_if(candidates, [&](std::uint32_t v) { return taken[v]; });
  while (!candidates.empty()) {
    clique.push_back(
        std::ranges::max(candidates, std::less(), [&](auto v) { return out_degree(v, graph); }));
    const auto around = neighbors_of(clique.back(), graph);
    std::erase_if(candidates, [&](std::uint32_t v) {
      return !std::binary_search(around.begin(), around.end(), v);
    });
  }
  return clique;
}

std::size_t least_separation(const FrozenGraph& graph, std::vector<std::uint32_t> clique) {
  std::ranges::sort(clique);
  std::uint32_t least = std::numeric_limits<std::uint32_t>::max();
  for (std::size_t i = 0; i < clique.size() && least > 1; ++i) {
    for (const FrozenEdge link : links_of(clique[i], graph)) {
      if (std::ranges::binary_search(clique, target(link, graph))) {
        least = std::min(least, graph[link].separation);
      }
    }
  }
  return least;
}

/// A bound on how many of a clique can be served: the narrowest blocks must fit in the colors that
/// any of them may cover, and with their gaps between the lowest and the highest of those.
std::size_t clique_capacity(const FrozenGraph& graph, const std::vector<std::uint32_t>& clique) {
  ColorSet coverable;
  std::vector<std::size_t> widths;
  for (const std::uint32_t v : clique) {
    widths.push_back(graph[v].width);
    coverable.insert_all(graph[v].usable);
    for (std::size_t offset = 1; offset < graph[v].width; ++offset) {
      graph[v].usable.for_each([&](Color lowest) { coverable.insert(Color{lowest + offset}); });
    }
  }
  if (coverable.empty()) {
    return 0;
  }
  std::ranges::sort(widths);
  const std::size_t gap = least_separation(graph, clique) - 1;
  std::size_t span = 0;
  coverable.for_each([&, first = coverable.first()](Color color) { span = color + 1 - first; });
  const std::size_t colors = coverable.size();
  std::size_t served = 0;
  for (std::size_t covered = 0; served < widths.size(); ++served) {
    covered += widths[served];
    if (covered > colors || covered + served * gap > span) {
      break;
    }
  }
  return served;
}

}  // namespace

std::vector<std::uint32_t> large_clique(const FrozenGraph& graph) {
  const std::vector<std::uint32_t> starts = by_falling_degree(graph);
  const std::vector<bool> none_taken(starts.size());
  std::vector<std::uint32_t> largest;
  constexpr std::size_t most_starts = 50;
  constexpr std::size_t most_tests = 50'000'000;  // of adjacency; only dense graphs need so many
  std::size_t tests = 0;
  for (std::size_t i = 0; i < std::min(starts.size(), most_starts) && tests < most_tests; ++i) {
    auto clique = greedy_clique(graph, starts[i], none_taken);
    tests += clique.size() * out_degree(starts[i], graph);
    if (clique.size() > largest.size()) {
      largest = std::move(clique);
    }
  }
  return largest;
}

std::vector<OverfullClique> overfull_cliques(const FrozenGraph& graph,
                                             std::optional<std::size_t> capacity) {
  std::vector<OverfullClique> found;
  std::vector<bool> taken(num_vertices(graph));
  for (const std::uint32_t start : by_falling_degree(graph)) {
    if (taken[start]) {
      continue;
    }
    std::vector<std::uint32_t> clique = greedy_clique(graph, start, taken);
    const std::size_t served = capacity ? *capacity : clique_capacity(graph, clique);
    if (clique.size() > served) {
      std::ranges::for_each(clique, [&](std::uint32_t v) { taken[v] = true; });
      found.push_back({std::move(clique), served});
    }
  }
  return found;
}

std::size_t lost_to_cliques(const FrozenGraph& graph, std::optional<std::size_t> capacity) {
  std::size_t lost = 0;
  for (const OverfullClique& clique : overfull_cliques(graph, capacity)) {
    lost += clique.members.size() - clique.capacity;
  }
  return lost;
}

}  // namespace chromasim
