// Which neighbors of a user hold which colors.

#include <algorithm>

#include "algorithms/core/dispatch.hpp"
#include "algorithms/core/graph_views.hpp"

namespace chromasim {
namespace {

using detail::bit;
using detail::word_bits;

template <std::size_t N>
CHROMASIM_WIDE void count_holders(const detail::WordView<N>& view, Vertex v,
                                  std::span<int> counts) {
  for (std::size_t color = 1; color < counts.size(); ++color) {
    counts[color] = static_cast<int>(view.blockers(v, color).size());
  }
}

}  // namespace

void Coloring::append_holders(Vertex v, Color color, std::vector<Vertex>& holders) const {
  const auto consider = [&](Vertex other) {
    if (current_[other] == color && other != v) {
      holders.push_back(other);
    }
  };
  if (in_words([&](const auto& view) { view.blockers(v, color).for_each(consider); })) {
    return;
  }
  if (held_.empty()) {
    graph_->for_each_neighbor(v, consider);
  } else {
    for (const Site near : graph_->sites()->reach(graph_->site(v))) {
      if ((held_at(near)[color / word_bits] & bit(color)) != 0) {
        const auto users = graph_->occupants(near);
        if (repeats_[near] > 0) {
          std::ranges::for_each(users, consider);
        } else {
          consider(*std::ranges::find(users, color, [&](Vertex other) { return current_[other]; }));
        }
      }
    }
  }
}

bool Coloring::neighbor_holds(Vertex v, Color color) const {
  if (const Site site = graph_->site(v); site != no_site && repeats_[site] == 0) {
    const SiteGraph& sites = *graph_->sites();
    Word taken = 0;
    for (const Site near : current_[v] == color ? sites.neighbors(site) : sites.reach(site)) {
      taken |= held_at(near)[color / word_bits];
    }
    return (taken & bit(color)) != 0;
  }
  const auto [first, last] = adjacent_vertices(v, *graph_);
  return std::any_of(first, last, [&](Vertex neighbor) { return current_[neighbor] == color; });
}

void Coloring::count_neighbors(Vertex v, std::vector<int>& counts) const {
  counts.resize(colors_ + 1);
  if (in_words([&](const auto& view) { count_holders(view, v, counts); })) {
    return;
  }
  std::ranges::fill(counts, 0);
  graph_->for_each_neighbor(v, [&](Vertex neighbor) { ++counts[current_[neighbor]]; });
}

}  // namespace chromasim
