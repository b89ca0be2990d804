#pragma once

#include <vector>

#include "algorithms/core/held_colors.hpp"

namespace chromasim {

/// Tells, for all colors at once, how a displacement at a site would end. It assumes the graph
/// rule, and that moving any holder is a change.
class SiteScreen {
 public:
  /// No color is free at `site`. Those in `unjudged` count as affordable, and not as futile.
  void judge(const Coloring& coloring, Site site, std::size_t changes, const ColorSet& unjudged);

  /// Their holders are few enough for the changes allowed.
  ColorSet affordable;
  /// Their holders would use up all changes, and one of them has no free color.
  ColorSet futile;
  bool any_too_dear = false;

 private:
  std::vector<ColorPair> more_than_;  // by a number of holders: the colors that have more
};

}  // namespace chromasim
