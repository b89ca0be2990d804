#include "algorithms/recolorings/region.hpp"

#include <algorithm>

#include "algorithms/constraints/constraint.hpp"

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
  const SiteGraph* const sites = graph.sites();
  const auto place_of = [&](Vertex v) -> std::size_t {
    return sites != nullptr ? graph.site(v).value() : v.value();
  };
  numbers_.resize(sites != nullptr ? sites->size() : num_vertices(graph));
  problem.groups.clear();
  problem.colors.clear();
  problem.homes.clear();
  firsts_.clear();
  for (const Vertex user : users) {
    if (numbers_[place_of(user)] == 0) {
      firsts_.push_back(user);
      numbers_[place_of(user)] = static_cast<std::uint32_t>(firsts_.size());
    }
    inside_.insert(user);
    problem.groups.push_back(numbers_[place_of(user)] - 1);
    problem.colors.push_back(static_cast<std::uint32_t>(coloring.of(user)));
    problem.homes.push_back(static_cast<std::uint32_t>(coloring.before(user)));
  }
  problem.graph.resize(firsts_.size());
  problem.barred.clear();
  for (auto& links : problem.graph) {
    links.clear();
  }
  for (std::uint32_t group = 0; group < firsts_.size(); ++group) {
    coloring.constraint().for_each_closed(graph.site(firsts_[group]), [&](Color color) {
      problem.barred.emplace_back(group, color);
    });
    for (const Vertex neighbor : neighbors_of(firsts_[group], graph)) {
      if (inside_.contains(neighbor)) {
        const std::uint32_t other = numbers_[place_of(neighbor)] - 1;
        if (other != group && neighbor == firsts_[other]) {
          problem.graph[other].push_back(group);
        }
      } else if (coloring.of(neighbor) != no_color) {
        problem.barred.emplace_back(group, coloring.of(neighbor));
      }
    }
  }
  for (const Vertex user : users) {
    numbers_[place_of(user)] = 0;
    inside_.erase(user);
  }
}

}  // namespace chromasim
