#include "algorithms/recolorings/clique.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/core/graph_views.hpp"

namespace chromasim {

namespace {

/// Whether some of `candidates` form a clique with one holder of each of `colors`.
bool completes_clique(const detail::WordView<1>& view, detail::Word candidates, detail::Word colors,
                      std::size_t& steps_left) {
  if (colors == 0) {
    return true;
  }
  const std::size_t color = std::bit_width(colors) - 1;
  for (auto left = candidates & view.holders(color).words[0]; left != 0 && steps_left > 0;
       left &= left - 1) {
    --steps_left;
    if (completes_clique(view,
                         candidates & view.neighbors(Vertex{detail::lowest_bit(left)}).words[0],
                         colors ^ detail::bit(color), steps_left)) {
      return true;
    }
  }
  return false;
}

/// Whether the blocks at the site of `v`, with its own, need more colors than there are.
bool site_is_full(const Coloring& coloring, Vertex v) {
  const Graph& graph = coloring.graph();
  const Spectrum& spectrum = coloring.constraint().spectrum();
  const Site site = graph.site(v);
  const std::size_t gap = coloring.constraint().separation(*graph.sites(), site, site) - 1;
  std::size_t widths = graph.width(v);
  std::size_t gaps = 0;
  for (const Vertex other : graph.occupants(site)) {
    if (coloring.of(other) != no_color) {
      widths += graph.width(other);
      gaps += gap;
    }
  }
  return widths > spectrum.open_at(site).size() || widths + gaps > coloring.colors();
}

}  // namespace

bool FullClique::surrounds(const Coloring& coloring, Vertex v) {
  const Graph& graph = coloring.graph();
  const ColorSet& palette = coloring.constraint().palette();
  const std::size_t colors = palette.size();
  steps_left_ = 200 + 2 * colors;
  // The two searches count their steps differently, so a change of which one runs changes data.
  std::optional<bool> found;
  const auto search = [&]<std::size_t N>(const detail::WordView<N>& view) {
    if constexpr (N == 1) {
      found = completes_clique(view, view.neighbors(v).words[0], palette.word(0), steps_left_);
    }
  };
  if (coloring.in_words(search) && found) {
    return *found;
  }
  if (graph.sites() != nullptr && site_is_full(coloring, v)) {
    return true;
  }
  std::size_t count = 0;
  for (const Vertex neighbor : neighbors_of(v, graph)) {
    if (coloring.of(neighbor) == no_color) {
      continue;
    }
    const Site site = graph.site(neighbor);
    if (count == 0 || site == no_site || site != graph.site(groups_[count - 1].member)) {
      groups_.resize(std::max(groups_.size(), ++count));
      groups_[count - 1].member = neighbor;
      groups_[count - 1].size = 0;
      groups_[count - 1].colors.clear();
    }
    ++groups_[count - 1].size;
    groups_[count - 1].colors.insert(coloring.of(neighbor));
  }
  candidates_.resize(count);
  std::iota(candidates_.begin(), candidates_.end(), 0);

  return extend(graph, 0, colors);
}

/// The candidates from `first` on interfere with all chosen so far, so they hold only the `missing`
/// colors. One of those who hold any given one must be chosen.
bool FullClique::extend(const Graph& graph, std::size_t first, std::size_t missing) {
  const std::size_t end = candidates_.size();
  available_.clear();
  for (std::size_t i = first; i < end; ++i) {
    available_.insert_all(groups_[candidates_[i]].colors);
  }
  if (missing == 0 || available_.size() < missing) {
    return missing == 0;
  }
  const Color needed = available_.first();
  for (std::size_t i = first; i < end && steps_left_ > 0; ++i) {
    const Group& chosen = groups_[candidates_[i]];
    if (!chosen.colors.contains(needed)) {
      continue;
    }
    --steps_left_;
    candidates_.resize(end);
    for (std::size_t j = first; j < end; ++j) {
      if (const std::uint32_t other = candidates_[j];
          edge(chosen.member, groups_[other].member, graph).second) {
        candidates_.push_back(other);
      }
    }
    if (extend(graph, end, missing - chosen.size)) {
      return true;
    }
  }
  return false;
}

}  // namespace chromasim
