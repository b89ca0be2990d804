#include "algorithms/constraints/graph_constraint.hpp"

#include "algorithms/constraints/color_bits.hpp"
#include "algorithms/core/dispatch.hpp"

namespace chromasim::detail {
namespace {

/// Those of the colors `among`, in words `index` and `index` + 1, that are held at one of `sites`
/// where no color is free.
CHROMASIM_WIDE ColorPair held_at_full_sites(const Coloring& coloring, std::span<const Site> sites,
                                            std::size_t index, ColorPair among) {
  const HeldColors held(coloring);
  const SiteGraph& graph = *coloring.graph().sites();
  ColorPair colors{};
  for (const Site site : sites) {
    const ColorPair own = held.at(site, index) & among;
    if ((own[0] | own[1]) == 0) {
      continue;
    }
    const Word* const open = coloring.constraint().open(site);
    Word free = 0;
    for (std::size_t i = 0; i < held.words(); i += 2) {
      const ColorPair taken = held.at_any(graph.reach(site), i);
      free |= (open[i] & ~taken[0]) | (open[i + 1] & ~taken[1]);
    }
    colors |= own & -Word{free == 0};
  }
  return colors;
}

}  // namespace

GraphConstraint::GraphConstraint(std::shared_ptr<const Spectrum> spectrum, const SiteGraph* sites)
    : Constraint(std::move(spectrum)), hubs_(sites, words()) {}

void GraphConstraint::notice_color(const Coloring& coloring, Vertex v, Color from) {
  if (!hubs_.empty()) {
    hubs_.change(coloring.graph().site(v), from, -1);
    hubs_.change(coloring.graph().site(v), coloring.of(v), 1);
  }
}

void GraphConstraint::usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const {
  const std::size_t count = words_for(coloring.colors() + 1);
  std::copy_n(open(coloring.graph().site(v)), count, usable.overwrite(count).begin());
}

void GraphConstraint::free_colors(const Coloring& coloring, Vertex v, ColorSet& free) const {
  const Graph& graph = coloring.graph();
  if (graph.sites() == nullptr) {
    GraphConstraint::usable_colors(coloring, v, free);
    const auto row = free.overwrite(free.words().size());
    graph.for_each_neighbor(v, [&](Vertex neighbor) {
      row[coloring.of(neighbor) / word_bits] &= ~bit(coloring.of(neighbor));
    });
    return;
  }
  GraphConstraint::free_colors(coloring, graph.site(v), 1, free.overwrite(words()).data());
  // The colors held at its site include the user's own.
  if (const Color own = coloring.of(v);
      own != no_color && GraphConstraint::is_free(coloring, v, own)) {
    free.insert(own);
  }
}

bool GraphConstraint::is_free(const Coloring& coloring, Vertex v, Color color) const {
  return color <= coloring.colors() && has_color(open(coloring.graph().site(v)), color) &&
         !coloring.neighbor_holds(v, color);
}

void GraphConstraint::count_blockers(const Coloring& coloring, Vertex v,
                                     std::vector<int>& counts) const {
  coloring.count_neighbors(v, counts);
  for_each_closed(coloring.graph().site(v), [&](Color color) { counts[color] = unusable; });
}

bool GraphConstraint::find_outlook(const Coloring& coloring, Vertex v, std::size_t changes,
                                   const ColorSet& unjudged, Outlook& outlook) const {
  const Site site = coloring.graph().site(v);
  if (site == no_site) {
    return false;
  }
  const HeldColors held(coloring);
  const auto reach = sites_in_way(coloring, v);
  const auto promising = outlook.promising.overwrite(words());
  const auto futile = outlook.futile.overwrite(words());
  outlook.exceeds_change_limit = false;
  for (std::size_t i = 0; i < words(); i += 2) {
    more_than_.assign(changes + 1, ColorPair{});
    for (const Site near : reach) {
      const ColorPair own = held.at(near, i);
      for (std::size_t holders = changes; holders > 0; --holders) {
        more_than_[holders] |= more_than_[holders - 1] & own;
      }
      more_than_[0] |= own;
    }
    const ColorPair use_all_changes = more_than_[changes - 1] & ~more_than_[changes];
    const ColorPair hopeless = held_at_full_sites(coloring, reach, i, use_all_changes);
    for (std::size_t j = 0; j < 2; ++j) {
      const Word judged = open(site)[i + j] & ~unjudged.word(i + j);
      const Word too_many = more_than_[changes][j] & judged;
      futile[i + j] = hopeless[j] & judged;
      promising[i + j] = open(site)[i + j] & ~too_many & ~futile[i + j];
      outlook.exceeds_change_limit |= too_many != 0;
    }
  }
  return true;
}

void GraphConstraint::free_colors(const Coloring& coloring, Site site, std::size_t /*width*/,
                                  Word* free) const {
  const Word* const usable = open(site);
  if (coloring.colored() == 0) [[unlikely]] {  // as when a whole dense graph is offered at once
    std::copy_n(usable, words(), free);
    return;
  }
  const HubCounts::Sets* const hub = hubs_.find(site);
  const auto reach = coloring.graph().sites()->reach(site);
  for (std::size_t i = 0; i < words(); i += 2) {
    const ColorPair taken =
        hub != nullptr ? load_pair(&hub->taken[i]) : HeldColors(coloring).at_any(reach, i);
    store_pair(load_pair(usable + i) & ~taken, free + i);
  }
}

void GraphConstraint::find_options(const Coloring& coloring, Site site, std::size_t /*width*/,
                                   Word* sets) const {
  const HubCounts::Sets* const hub = hubs_.find(site);
  const HeldColors held(coloring);
  const auto reach = coloring.graph().sites()->reach(site);
  for (std::size_t i = 0; i < words(); i += 2) {
    ColorPair taken{};
    ColorPair repeated{};
    if (hub != nullptr) [[unlikely]] {
      taken = load_pair(&hub->taken[i]);
      repeated = load_pair(&hub->repeated[i]);
    } else {
#pragma GCC unroll 4
      for (const Site near : reach) {
        const ColorPair own = held.at(near, i);
        repeated |= taken & own;
        taken |= own;
      }
    }
    const ColorPair usable = load_pair(open(site) + i);
    store_pair(usable & ~taken, sets + i);
    store_pair(usable & taken & ~repeated, sets + words() + i);
  }
}

}  // namespace chromasim::detail
