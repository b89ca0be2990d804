#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <vector>

#include "chromasim/graph.hpp"

namespace chromasim {

/// What a hand-over relation asks of the carriers of a GSM cell and those of the cell `site`.
struct HandoverSeparation {
  Site site;
  /// The least distance between two carriers, by the kind of the cell's own and then of the
  /// other's. Kind 0 is the control carrier, and kind 1 a traffic carrier.
  std::array<std::array<std::uint32_t, 2>, 2> between{};
};

/// For each cell, in the order of the other cells.
using HandoverSeparations = std::vector<std::vector<HandoverSeparation>>;

/// In a GSM plan, one user of each cell is its control carrier (BCCH). Between cells that hand over
/// to each other, the separation of two users depends on which of them is one.
struct ControlCarriers {
  /// Stands in `users` for a cell that has none.
  static constexpr UserId nobody = std::numeric_limits<UserId>::max();

  /// 0 if the cells of the two users do not hand over.
  [[nodiscard]] std::size_t separation(const Graph& graph, Vertex v, Vertex other) const {
    const auto& related = (*handovers)[graph.site(v)];
    const auto found = std::ranges::lower_bound(related, graph.site(other), std::less(),
                                                &HandoverSeparation::site);
    if (found == related.end() || found->site != graph.site(other)) {
      return 0;
    }
    return found->between.at(kind(graph, v)).at(kind(graph, other));
  }

  [[nodiscard]] std::size_t kind(const Graph& graph, Vertex v) const {
    return graph.id(v) == users[graph.site(v)] ? 0 : 1;
  }

  /// Their cells must be adjacent.
  std::shared_ptr<const HandoverSeparations> handovers;
  /// The control carrier of each cell.
  std::vector<UserId> users;
};

}  // namespace chromasim
