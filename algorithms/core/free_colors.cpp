// Which colors are free, and who stands in the way: by the graph rule, unless there is another.

#include <algorithm>

#include "algorithms/core/dispatch.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/core/held_colors.hpp"
#include "algorithms/rules/spectrum.hpp"

namespace chromasim {
namespace {

using detail::bit;
using detail::word_bits;

template <std::size_t N>
CHROMASIM_WIDE void count_blockers(const detail::WordView<N>& view, Vertex v,
                                   std::span<int> counts) {
  for (std::size_t color = 1; color < counts.size(); ++color) {
    counts[color] = static_cast<int>(view.blockers(v, color).size());
  }
}

}  // namespace

void Coloring::find_free_colors(Vertex v, ColorSet& free) const {
  if (rule_) {
    rule_->free_colors(*this, v, free);
  } else if (held_.empty()) {
    const auto words = free.overwrite(palette_.words().size());
    std::copy_n(palette_.words().begin(), words.size(), words.begin());
    graph_->for_each_neighbor(v, [&](Vertex neighbor) {
      words[current_[neighbor] / word_bits] &= ~bit(current_[neighbor]);
    });
  } else {
    free_colors(graph_->site(v), free);
    // The colors held at its site include the user's own.
    if (current_[v] != no_color && no_neighbor_holds(v, current_[v])) {
      free.insert(current_[v]);
    }
  }
}

void Coloring::free_colors(Site site, ColorSet& free) const {
  if (rule_) {
    rule_->free_colors(site, 1, free);
    return;
  }
  const auto palette = palette_.words();
  const auto words = free.overwrite(palette.size());
  for (std::size_t i = 0; i < words.size(); i += 2) {
    const ColorPair taken = HeldColors(*this).at_any(graph_->sites()->reach(site), i);
    words[i] = palette[i] & ~taken[0];
    if (i + 1 < words.size()) {
      words[i + 1] = palette[i + 1] & ~taken[1];
    }
  }
}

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

void Coloring::append_blockers(Vertex v, Color color, std::vector<Vertex>& blockers) const {
  if (rule_) {
    rule_->append_blockers(*this, v, color, blockers);
  } else {
    append_holders(v, color, blockers);
  }
}

bool Coloring::would_conflict(Vertex u, Vertex v) const {
  if (of(u) == no_color || of(v) == no_color) {
    return false;
  }
  const std::size_t separation = rule_ ? rule_->spectrum().link_separation : 1;
  return too_near({of(u), graph_->width(u)}, separation, graph_->width(v), colors_).contains(of(v));
}

bool Coloring::is_free(Vertex v, Color color) const {
  bool is_held = false;
  if (in_words([&](const auto& view) { is_held = view.blockers(v, color).any(); })) {
    return !is_held;
  }
  return rule_ ? rule_->is_free(*this, v, color) : no_neighbor_holds(v, color);
}

bool Coloring::no_neighbor_holds(Vertex v, Color color) const {
  if (const Site site = graph_->site(v); site != no_site && repeats_[site] == 0) {
    const SiteGraph& sites = *graph_->sites();
    Word taken = 0;
    for (const Site near : current_[v] == color ? sites.neighbors(site) : sites.reach(site)) {
      taken |= held_at(near)[color / word_bits];
    }
    return (taken & bit(color)) == 0;
  }
  const auto [first, last] = adjacent_vertices(v, *graph_);
  return std::none_of(first, last, [&](Vertex neighbor) { return current_[neighbor] == color; });
}

void Coloring::count_neighbors(Vertex v, std::vector<int>& counts) const {
  counts.resize(colors_ + 1);
  if (in_words([&](const auto& view) { count_blockers(view, v, counts); })) {
    return;
  }
  std::ranges::fill(counts, 0);
  graph_->for_each_neighbor(v, [&](Vertex neighbor) { ++counts[current_[neighbor]]; });
}

}  // namespace chromasim
