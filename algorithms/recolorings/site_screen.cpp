#include "algorithms/recolorings/site_screen.hpp"

#include "algorithms/core/dispatch.hpp"

namespace chromasim {
namespace {

/// Those of the colors `among`, from word `index` on, that one of `sites` holds who has none free.
CHROMASIM_WIDE ColorPair held_by_stuck(const Coloring& coloring, std::span<const Site> sites,
                                       std::size_t index, ColorPair among) {
  const HeldColors held(coloring);
  const SiteGraph& graph = *coloring.graph().sites();
  ColorPair colors{};
  for (const Site site : sites) {
    const ColorPair own = held.at(site, index) & among;
    if ((own[0] | own[1]) == 0) {
      continue;
    }
    std::size_t taken = 0;
    for (std::size_t i = 0; i < held.words(); i += 2) {
      const ColorPair pair = held.at_any(graph.reach(site), i);
      taken += detail::count_bits(pair[0]) + detail::count_bits(pair[1]);
    }
    colors |= own & -detail::Word{taken == coloring.colors()};
  }
  return colors;
}

}  // namespace

void SiteScreen::judge(const Coloring& coloring, Site site, std::size_t changes,
                       const ColorSet& unjudged) {
  const HeldColors held(coloring);
  const auto reach = coloring.graph().sites()->reach(site);
  const auto affordable_words = affordable.overwrite(held.words());
  const auto futile_words = futile.overwrite(held.words());
  any_too_dear = false;
  for (std::size_t i = 0; i < held.words(); i += 2) {
    more_than_.assign(changes + 1, ColorPair{});
    for (const Site near : reach) {
      const ColorPair own = held.at(near, i);
      for (std::size_t holders = changes; holders > 0; --holders) {
        more_than_[holders] |= more_than_[holders - 1] & own;
      }
      more_than_[0] |= own;
    }
    const ColorPair take_all_changes = more_than_[changes - 1] & ~more_than_[changes];
    const ColorPair hopeless = held_by_stuck(coloring, reach, i, take_all_changes);
    for (std::size_t j = 0; j < 2; ++j) {
      const detail::Word too_dear = more_than_[changes][j] & ~unjudged.word(i + j);
      affordable_words[i + j] = more_than_[0][j] & ~too_dear;
      futile_words[i + j] = hopeless[j] & ~too_dear & ~unjudged.word(i + j);
      any_too_dear |= too_dear != 0;
    }
  }
}

}  // namespace chromasim
