#include "algorithms/recolorings/region.hpp"

#include <algorithm>

#include "algorithms/core/graph_views.hpp"

namespace chromasim {

void Region::gather(const Coloring& coloring, std::span<const Vertex> centres,
                    std::size_t most_users) {
  const Graph& graph = coloring.graph();
  const auto is_colored = [&](Vertex v) { return coloring.of(v) != no_color; };
  users.assign(centres.begin(), centres.end());
  search_.run(subgraph(graph, is_colored), users, [&](std::size_t first) {
    std::sort(users.data() + first, users.data() + users.size(), by_id(graph));
    return users.size() < std::min(most_users, coloring.colored() + centres.size());
  });
  users.resize(std::min(users.size(), most_users));
}

void Region::cut_out(const Graph& graph, const Coloring& coloring, Vertex centre,
                     std::size_t most_users) {
  gather(coloring, {&centre, 1}, most_users);
  numbers_.resize(num_vertices(graph));
  for (std::uint32_t i = 0; i < users.size(); ++i) {
    numbers_[users[i]] = i + 1;
  }

  auto& [links, colors, homes, barred] = problem;
  links.resize(users.size());
  std::for_each(links.begin(), links.end(), [](auto& neighbors) { neighbors.clear(); });
  colors.clear();
  homes.clear();
  barred.clear();
  for (std::uint32_t i = 0; i < users.size(); ++i) {
    colors.push_back(static_cast<std::uint32_t>(coloring.of(users[i])));
    homes.push_back(static_cast<std::uint32_t>(coloring.before(users[i])));
    for (const Vertex neighbor : neighbors_of(users[i], graph)) {
      if (numbers_[neighbor] > 0) {
        problem.graph[numbers_[neighbor] - 1].push_back(i);
      } else if (coloring.of(neighbor) != no_color) {
        problem.barred.emplace_back(i, coloring.of(neighbor));
      }
    }
  }
  for (const Vertex user : users) {
    numbers_[user] = 0;
  }
}

}  // namespace chromasim
