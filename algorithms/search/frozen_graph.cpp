#include "algorithms/search/frozen_graph.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include <boost/graph/sequential_vertex_coloring.hpp>
#include <boost/iterator/function_input_iterator.hpp>

namespace chromasim {
namespace {

void make_unusable(ColorSet& colors, ColorRange range) {
  erase_range(colors.overwrite(colors.words().size()).data(), range);
}

/// Collects a subgraph vertex by vertex, which leaves the neighbors of each in rising order.
class SubgraphBuilder {
 public:
  template <class Key>
  explicit SubgraphBuilder(std::span<const Key> members) : users_(members.size()) {
    numbers_.reserve(members.size());
    for (const Key member : members) {
      numbers_.emplace(member, numbers_.size());
    }
  }

  FrozenUser& user(std::uint32_t v) { return users_[v]; }

  /// Returns false if `neighbor` is no member.
  bool link(std::uint32_t v, std::size_t neighbor, std::size_t separation) {
    const auto found = numbers_.find(neighbor);
    if (found != numbers_.end()) {
      ends_.emplace_back(found->second, v);
      links_.push_back({static_cast<std::uint32_t>(separation)});
    }
    return found != numbers_.end();
  }

  FrozenGraph finish() {
    FrozenGraph graph(boost::edges_are_unsorted_multi_pass, ends_.begin(), ends_.end(),
                      links_.begin(), static_cast<std::uint32_t>(users_.size()));
    for (std::uint32_t v = 0; v < users_.size(); ++v) {
      graph[v] = std::move(users_[v]);
    }
    return graph;
  }

 private:
  std::unordered_map<std::size_t, std::uint32_t> numbers_;
  std::vector<FrozenUser> users_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends_;
  std::vector<FrozenLink> links_;
};

}  // namespace

FrozenGraph freeze(const Coloring& coloring, std::span<const Vertex> users) {
  const Graph& graph = coloring.graph();
  SubgraphBuilder builder(users);
  for (std::uint32_t v = 0; v < users.size(); ++v) {
    FrozenUser& user = builder.user(v);
    user.width = static_cast<std::uint32_t>(graph.width(users[v]));
    user.value = graph.value(users[v]);
    coloring.constraint().usable_colors(coloring, users[v], user.usable);
    const auto add = [&](Vertex neighbor, std::size_t separation) {
      if (!builder.link(v, neighbor, separation) && coloring.of(neighbor) != no_color) {
        const Block held{coloring.of(neighbor), graph.width(neighbor)};
        make_unusable(user.usable, too_near(held, separation, user.width, coloring.colors()));
      }
    };
    coloring.constraint().for_each_separation(graph, users[v], add);
  }
  return builder.finish();
}

FrozenGraph freeze(const FrozenGraph& graph, std::span<const std::uint32_t> members) {
  SubgraphBuilder builder(members);
  for (std::uint32_t v = 0; v < members.size(); ++v) {
    builder.user(v) = graph[members[v]];
    for (const FrozenEdge link : links_of(members[v], graph)) {
      builder.link(v, target(link, graph), graph[link].separation);
    }
  }
  return builder.finish();
}

FrozenGraph freeze(const SiteGraph& sites) {
  // The edges are made one at a time, since a dense map has too many to list twice.
  Site site{0};
  std::size_t position = 0;
  auto next_edge = [&] {
    for (; position == sites.neighbors(site).size(); position = 0) {
      ++site;
    }
    return std::pair<std::uint32_t, std::uint32_t>(site, sites.neighbors(site)[position++]);
  };
  const std::size_t ends = 2 * sites.edge_count();
  return {boost::edges_are_sorted, boost::make_function_input_iterator(next_edge, std::size_t{0}),
          boost::make_function_input_iterator(next_edge, ends),
          static_cast<std::uint32_t>(sites.size()), ends};
}

std::vector<std::uint32_t> by_falling_degree(const FrozenGraph& graph) {
  std::vector<std::uint32_t> order(num_vertices(graph));
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](auto v) { return out_degree(v, graph); });
  return order;
}

void fill_first_fit(const FrozenGraph& graph, std::size_t k, std::span<const std::uint32_t> order,
                    FrozenColors& colors) {
  ColorSet free;
  for (const std::uint32_t v : order) {
    if (colors[v] != 0) {
      continue;
    }
    free = graph[v].usable;
    for (const FrozenEdge link : links_of(v, graph)) {
      if (const std::uint32_t held = colors[target(link, graph)]; held != 0) {
        make_unusable(free, blocked_over(link, held, graph, k));
      }
    }
    colors[v] = static_cast<std::uint32_t>(free.next(no_color, no_color));
  }
}

FrozenColors unlimited_first_fit(const FrozenGraph& graph, std::span<const std::uint32_t> order) {
  FrozenColors colors(order.size());
  boost::sequential_vertex_coloring(graph, order.data(), colors.data());
  for (std::uint32_t& color : colors) {
    ++color;  // Boost counts from 0
  }
  return colors;
}

std::size_t count_uncolored(const FrozenColors& colors) {
  return std::ranges::count(colors, 0U);
}

double uncolored_value(const FrozenGraph& graph, const FrozenColors& colors) {
  double sum = 0;
  for (std::uint32_t v = 0; v < colors.size(); ++v) {
    sum += colors[v] == 0 ? graph[v].value : 0;
  }
  return sum;
}

}  // namespace chromasim
