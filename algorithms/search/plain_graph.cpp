#include "algorithms/search/plain_graph.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include <boost/range/algorithm/for_each.hpp>

#include "algorithms/core/graph_views.hpp"

namespace chromasim {
namespace {

template <class Key, class ForEachNeighbor>
PlainGraph induce(std::span<const Key> members, const ForEachNeighbor& for_each_neighbor) {
  std::unordered_map<std::size_t, std::uint32_t> numbers;
  for (const Key member : members) {
    numbers.emplace(member, numbers.size());
  }
  PlainGraph graph(members.size());
  for (std::uint32_t v = 0; v < members.size(); ++v) {
    for_each_neighbor(members[v], [&](std::size_t neighbor) {
      if (const auto found = numbers.find(neighbor); found != numbers.end()) {
        graph[found->second].push_back(v);
      }
    });
  }
  return graph;
}

}  // namespace

PlainGraph plain_subgraph(const Graph& graph, std::span<const Vertex> users) {
  return induce(
      users, [&](Vertex v, const auto& visit) { boost::for_each(neighbors_of(v, graph), visit); });
}

PlainGraph plain_subgraph(const PlainGraph& graph, std::span<const std::uint32_t> vertices) {
  return induce(vertices, [&](std::uint32_t v, const auto& visit) {
    std::for_each(graph[v].begin(), graph[v].end(), visit);
  });
}

PlainGraph plain_graph(const SiteGraph& sites) {
  PlainGraph graph(sites.size());
  for (Site site{0}; site < sites.size(); ++site) {
    for (const Site other : sites.neighbors(site)) {
      graph[site].push_back(static_cast<std::uint32_t>(other));
    }
  }
  return graph;
}

void fill_first_fit(const PlainGraph& graph, std::size_t k, std::span<const std::uint32_t> order,
                    PlainColors& colors) {
  std::vector<std::size_t> barred_for(k + 2, graph.size());
  for (const std::uint32_t v : order) {
    if (colors[v] != 0) {
      continue;
    }
    for (const std::uint32_t neighbor : graph[v]) {
      barred_for[colors[neighbor]] = v;
    }
    std::uint32_t color = 1;
    while (barred_for[color] == v) {
      ++color;
    }
    colors[v] = color <= k ? color : 0;
  }
}

std::size_t count_uncolored(const PlainColors& colors) {
  return std::count(colors.begin(), colors.end(), 0U);
}

std::vector<std::uint32_t> by_falling_degree(const PlainGraph& graph) {
  std::vector<std::uint32_t> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](auto a, auto b) { return graph[a].size() > graph[b].size(); });
  return order;
}

std::vector<std::uint32_t> greedy_clique(const PlainGraph& graph, std::uint32_t start,
                                         const std::vector<bool>& taken) {
  std::vector<std::uint32_t> clique{start};
  std::vector<std::uint32_t> candidates = graph[start];
  std::erase_if(candidates, [&](std::uint32_t v) { return taken[v]; });
  while (!candidates.empty()) {
    clique.push_back(*std::max_element(candidates.begin(), candidates.end(), [&](auto a, auto b) {
      return graph[a].size() < graph[b].size();
    }));
    const auto& around = graph[clique.back()];
    std::erase_if(candidates, [&](std::uint32_t v) {
      return !std::binary_search(around.begin(), around.end(), v);
    });
  }
  return clique;
}

std::vector<std::uint32_t> large_clique(const PlainGraph& graph) {
  const std::vector<std::uint32_t> starts = by_falling_degree(graph);
  const std::vector<bool> none_taken(graph.size());
  std::vector<std::uint32_t> largest;
  for (std::size_t i = 0; i < std::min<std::size_t>(starts.size(), 50); ++i) {
    if (auto clique = greedy_clique(graph, starts[i], none_taken); clique.size() > largest.size()) {
      largest = std::move(clique);
    }
  }
  return largest;
}

}  // namespace chromasim
