#include "algorithms/search/reduction.hpp"

#include <algorithm>

#include "algorithms/core/breadth_first.hpp"
#include "algorithms/search/connected_groups.hpp"

namespace chromasim {
namespace {

/// The vertices outside the core, in the order in which their neighbors become too few to take all
/// of their usable colors. In the opposite order each finds a color, whatever the others hold.
/// Boost's `core_numbers` gives no such order, and knows no separations.
std::vector<std::uint32_t> peel(const FrozenGraph& graph) {
  // The most colors that either end of a link can take from the other.
  const auto taken = [&](FrozenEdge link) -> std::int64_t {
    return graph[source(link, graph)].width + graph[target(link, graph)].width +
           2 * graph[link].separation - 3;
  };
  std::vector<std::uint32_t> peeled;
  std::vector<std::int64_t> spare_colors(num_vertices(graph));
  for (std::uint32_t v = 0; v < spare_colors.size(); ++v) {
    spare_colors[v] = static_cast<std::int64_t>(graph[v].usable.size());
    for (const FrozenEdge link : links_of(v, graph)) {
      spare_colors[v] -= taken(link);
    }
    if (spare_colors[v] > 0) {
      peeled.push_back(v);
    }
  }
  std::vector<std::uint32_t> relieved;
  // An edge leads to each neighbor that gets a spare color when `v` is taken out.
  const auto relieves = implicit_graph<std::uint32_t>(spare_colors.size(), [&](std::uint32_t v) {
    relieved.clear();
    for (const FrozenEdge link : links_of(v, graph)) {
      std::int64_t& spare = spare_colors[target(link, graph)];
      if (std::exchange(spare, spare + taken(link)) <= 0 && spare > 0) {
        relieved.push_back(target(link, graph));
      }
    }
    return std::span(relieved);
  });
  BreadthFirst<std::uint32_t>().run(relieves, peeled);
  return peeled;
}

}  // namespace

void solve_core(const FrozenGraph& graph, std::size_t k, FrozenColors& colors,
                const std::function<void(const FrozenGraph&, FrozenColors&)>& solve) {
  std::vector<std::uint32_t> peeled = peel(graph);
  std::vector<bool> is_done(colors.size());
  for (const std::uint32_t v : peeled) {
    is_done[v] = true;
    colors[v] = 0;
  }
  const auto is_left = [&](std::uint32_t v) { return !is_done[v]; };
  for (const std::vector<std::uint32_t>& members : connected_groups(graph, is_left)) {
    FrozenColors own(members.size());
    std::ranges::transform(members, own.begin(), [&](std::uint32_t v) { return colors[v]; });
    solve(freeze(graph, members), own);
    for (std::size_t i = 0; i < members.size(); ++i) {
      colors[members[i]] = own[i];
    }
  }
  std::ranges::reverse(peeled);
  fill_first_fit(graph, k, peeled, colors);
}

bool has_interchangeable_colors(const FrozenGraph& graph) {
  for (std::uint32_t v = 0; v < num_vertices(graph); ++v) {
    const auto is_spaced = [&](FrozenEdge link) { return graph[link].separation > 1; };
    const auto links = links_of(v, graph);
    if (graph[v].width > 1 || std::any_of(links.begin(), links.end(), is_spaced) ||
        !std::ranges::equal(graph[v].usable.words(), graph[0U].usable.words())) {
      return false;
    }
  }
  return true;
}

std::vector<std::uint32_t> usable_color_list(const FrozenGraph& graph) {
  std::vector<std::uint32_t> list{0};
  graph[0U].usable.for_each(
      [&](Color color) { list.push_back(static_cast<std::uint32_t>(color)); });
  return list;
}

}  // namespace chromasim
