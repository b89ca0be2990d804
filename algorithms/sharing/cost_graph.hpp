#pragma once

#include <optional>

#include "algorithms/search/frozen_graph.hpp"
#include "algorithms/sharing/costs.hpp"

namespace chromasim {

struct CostUser {
  std::uint32_t width = 1;
  /// The color that it may keep without a change, or 0 if it is new.
  std::uint32_t current = 0;
  /// Whether it must keep that.
  bool is_pinned = false;
  ColorSet usable = {};
};

/// Each link is an edge in both directions.
using CostGraph =
    boost::compressed_sparse_row_graph<boost::directedS, CostUser, SharedLink, boost::no_property,
                                       std::uint32_t, std::size_t>;

/// How good an assignment is.
struct Score {
  /// The links whose separation is broken, and the users on a color that they cannot use.
  std::size_t violations = 0;
  std::size_t unserved = 0;
  std::size_t changes = 0;
  double interference = 0;
};

/// A copy of some users and their links, for the searches of the colorers and of `plan`.
///
/// Of two assignments, the one with fewer violations is better. Then comes the one with fewer
/// unserved users, and then the one with the lower interference + `change_price` × changes.
struct CostProblem {
  /// Its first vertices are `users`, in that order. Whoever else is linked to them and has a color
  /// follows, pinned. The coloring must have sharing, which must outlive the problem.
  CostProblem(const Coloring& coloring, std::span<const Vertex> users);

  [[nodiscard]] std::uint32_t size() const { return num_vertices(graph); }
  [[nodiscard]] auto links_of(std::uint32_t v) const {
    return boost::make_iterator_range(out_edges(v, graph));
  }
  [[nodiscard]] Block block(std::uint32_t v, std::size_t color) const {
    return {color, graph[v].width};
  }

  /// Whether both of its users are pinned, so that no search can alter what it costs.
  [[nodiscard]] bool is_fixed(CostGraph::edge_descriptor link) const {
    return graph[source(link, graph)].is_pinned && graph[target(link, graph)].is_pinned;
  }

  /// Calls `visit(cost)` for each link of `v` that costs something and is not fixed.
  template <class Visitor>
  void for_each_conflict(std::uint32_t v, const FrozenColors& assigned,
                         const Visitor& visit) const {
    for (const auto link : links_of(v)) {
      const std::uint32_t other = target(link, graph);
      if (assigned[v] == 0 || assigned[other] == 0 || is_fixed(link)) {
        continue;
      }
      if (const double cost =
              sharing->cost(graph[link], block(v, assigned[v]), block(other, assigned[other]));
          cost > 0) {
        visit(cost);
      }
    }
  }

  /// What the links of `v` cost and break, and whether it is itself unserved or changed.
  [[nodiscard]] Score score_of(std::uint32_t v, const FrozenColors& assigned) const;
  [[nodiscard]] Score score(const FrozenColors& assigned) const;
  [[nodiscard]] bool is_better(const Score& one, const Score& other) const;
  /// The lower quartile of the weights that are not 0, if there are any.
  [[nodiscard]] std::optional<double> light_weight() const;

  CostGraph graph;
  std::size_t colors;
  const Sharing* sharing;
  double change_price = 0;
  std::optional<std::size_t> max_changes;
  /// Whether a search may leave users without a color, so as to break no rule.
  bool may_leave_unserved = false;
};

}  // namespace chromasim
