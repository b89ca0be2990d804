#include "algorithms/recolorings/kempe.hpp"

#include <optional>
#include <tuple>

#include "algorithms/constraints/color_bits.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/recolorings/touched.hpp"

namespace chromasim {

bool KempeSwaps::gather(const Decision& decision, Color a, Color b, Vertex beside) {
  const Coloring& coloring = decision.coloring;
  const auto two_colored = implicit_graph<Vertex>(num_vertices(decision.graph), [&](Vertex v) {
    found_.clear();
    coloring.append_holders(v, coloring.of(v) == a ? b : a, found_);
    return std::span(found_);
  });
  const auto is_in_the_way = [&](Vertex v) {
    return beside != no_vertex && coloring.of(v) == b && edge(beside, v, decision.graph).second;
  };
  bool usable = true;
  search_.run(two_colored, members_, [&](std::size_t first) {
    usable =
        members_.size() <= most_users_ &&
        std::none_of(members_.data() + first, members_.data() + members_.size(), is_in_the_way);
    return usable;
  });
  const auto may_swap = [&](Vertex v) {
    return has_color(coloring.constraint().open(decision.graph.site(v)),
                     coloring.of(v) == a ? b : a);
  };
  return usable && std::ranges::all_of(members_, may_swap);
}

std::int64_t KempeSwaps::changes_added(const Coloring& coloring, Color a, Color b) const {
  std::int64_t added = 0;
  for (const Vertex member : members_) {
    const Color now = coloring.of(member);
    added +=
        int{coloring.before(member) == now} - int{coloring.before(member) == (now == a ? b : a)};
  }
  return added;
}

void KempeSwaps::exchange_colors(Coloring& coloring, Color a, Color b) const {
  for (const Vertex member : members_) {
    coloring.assign(member, coloring.of(member) == a ? b : a);
  }
}

bool KempeSwaps::admit(Decision& decision, Vertex v) {
  Coloring& coloring = decision.coloring;
  around_.gather(coloring, v);
  const auto frees = [&](Color a, Color b) {
    for (const Vertex holder : around_.of(a)) {  // most swaps fail at this first step
      const auto is_beside = [&](Vertex other) {
        return edge(holder, other, decision.graph).second;
      };
      if (std::ranges::any_of(around_.of(b), is_beside)) {
        return false;
      }
    }
    members_.assign(around_.of(a).begin(), around_.of(a).end());
    return gather(decision, a, b, v);
  };
  std::optional<std::tuple<std::int64_t, Color, Color>> best;
  constexpr std::size_t most_partners = 128;
  const detail::Word* const open = coloring.constraint().open(decision.graph.site(v));
  for (Color a{1}; a <= coloring.colors(); ++a) {
    for (Color b{1}; has_color(open, a) && b <= std::min(coloring.colors(), most_partners); ++b) {
      if (a != b && frees(a, b) && (!best || changes_added(coloring, a, b) < std::get<0>(*best))) {
        best = {changes_added(coloring, a, b), a, b};
      }
    }
  }
  if (best) {
    const auto [changes, a, b] = *best;
    frees(a, b);
    exchange_colors(coloring, a, b);
    coloring.assign(v, a);
  }
  return best.has_value();
}

void KempeSwaps::undo_changes(Decision& decision, Coloring::Mark mark) {
  Coloring& coloring = decision.coloring;
  for (Coloring::Mark settled = mark; std::exchange(settled, coloring.mark()) != coloring.mark();) {
    list_touched(decision, mark, touched_);
    for (const auto [v, from] : touched_) {
      const Color now = coloring.of(v);
      const Color home = coloring.before(v);
      members_.assign(1, v);
      if (home != now && gather(decision, now, home) && changes_added(coloring, now, home) < 0) {
        exchange_colors(coloring, now, home);
      }
    }
  }
}

}  // namespace chromasim
