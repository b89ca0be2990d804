#include "algorithms/sharing/cost_graph.hpp"

#include <cmath>

namespace chromasim {

CostProblem::CostProblem(const Coloring& coloring, std::span<const Vertex> users)
    : colors(coloring.colors()), sharing(&coloring.costs()->sharing()) {
  std::vector<Vertex> all(users.begin(), users.end());
  constexpr std::uint32_t absent = UINT32_MAX;
  std::vector<std::uint32_t> numbers(coloring.graph().slots(), absent);
  for (std::uint32_t v = 0; v < users.size(); ++v) {
    numbers[users[v]] = v;
  }
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
  std::vector<SharedLink> links;
  for (std::uint32_t v = 0; v < users.size(); ++v) {
    coloring.costs()->for_each_link(coloring, users[v], [&](Vertex other, const SharedLink& link) {
      const bool is_idle = link.weight == 0 && link.adjacent_weight == 0 && link.separation == 0;
      if (is_idle || (numbers[other] == absent && coloring.of(other) == no_color)) {
        return;
      }
      if (numbers[other] == absent) {
        numbers[other] = static_cast<std::uint32_t>(all.size());
        all.push_back(other);
      }
      ends.emplace_back(v, numbers[other]);
      links.push_back(link);
      if (numbers[other] >= users.size()) {
        ends.emplace_back(numbers[other], v);
        links.push_back(link);
      }
    });
  }
  graph = CostGraph(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), links.begin(),
                    static_cast<std::uint32_t>(all.size()));
  for (std::uint32_t v = 0; v < all.size(); ++v) {
    CostUser& user = graph[v];
    user.width = static_cast<std::uint32_t>(coloring.graph().width(all[v]));
    user.is_pinned = v >= users.size();
    user.current =
        static_cast<std::uint32_t>(user.is_pinned ? coloring.of(all[v]) : coloring.before(all[v]));
    coloring.constraint().usable_colors(coloring, all[v], user.usable);
  }
}

Score CostProblem::score_of(std::uint32_t v, const FrozenColors& assigned) const {
  const CostUser& user = graph[v];
  Score own{.changes = user.current != 0 && assigned[v] != user.current ? 1U : 0U};
  if (assigned[v] == 0) {
    own.unserved = 1;
    return own;
  }
  own.violations = user.usable.contains(Color{assigned[v]}) ? 0 : 1;
  for (const auto link : links_of(v)) {
    if (const std::uint32_t other = target(link, graph); assigned[other] != 0) {
      own.interference +=
          sharing->cost(graph[link], block(v, assigned[v]), block(other, assigned[other]));
      own.violations +=
          Sharing::breaks(graph[link], block(v, assigned[v]), block(other, assigned[other])) ? 1
                                                                                             : 0;
    }
  }
  return own;
}

Score CostProblem::score(const FrozenColors& assigned) const {
  Score sum;  // in which each pair counts twice
  for (std::uint32_t v = 0; v < size(); ++v) {
    const Score own = score_of(v, assigned);
    const bool is_unusable = assigned[v] != 0 && !graph[v].usable.contains(Color{assigned[v]});
    sum = {sum.violations + own.violations + (is_unusable ? 1 : 0), sum.unserved + own.unserved,
           sum.changes + own.changes, sum.interference + own.interference};
  }
  return {sum.violations / 2, sum.unserved, sum.changes, sum.interference / 2};
}

/// Costs that differ only by the rounding of their sums are equal, and then fewer changes are
/// better.
bool CostProblem::is_better(const Score& one, const Score& other) const {
  if (one.violations != other.violations || one.unserved != other.unserved) {
    return std::tie(one.violations, one.unserved) < std::tie(other.violations, other.unserved);
  }
  const double own = one.interference + change_price * static_cast<double>(one.changes);
  const double others = other.interference + change_price * static_cast<double>(other.changes);
  return std::abs(own - others) > 1e-12 * std::max(own, others) ? own < others
                                                                : one.changes < other.changes;
}

std::optional<double> CostProblem::light_weight() const {
  std::vector<double> weights;
  for (const auto link : boost::make_iterator_range(edges(graph))) {
    if (const double weight = std::max(graph[link].weight, graph[link].adjacent_weight);
        weight > 0) {
      weights.push_back(weight);
    }
  }
  const auto quartile = weights.begin() + std::ssize(weights) / 4;
  std::ranges::nth_element(weights, quartile);
  return weights.empty() ? std::nullopt : std::optional(*quartile);
}

}  // namespace chromasim
