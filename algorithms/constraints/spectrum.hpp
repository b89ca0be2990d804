#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "algorithms/constraints/control_carriers.hpp"
#include "algorithms/constraints/separations.hpp"

namespace chromasim {

class Band;
struct Csma;

/// The spectrum rules of one point of a study. Its runs share them.
struct Spectrum : std::enable_shared_from_this<Spectrum> {
  /// All `colors` are open, and neighbors only have to differ.
  static Spectrum without_rules(std::size_t colors) {
    Spectrum spectrum;
    spectrum.colors = colors;
    ColorSet& open = spectrum.open.emplace_back();
    for (Color color{1}; color <= colors; ++color) {
      open.insert(color);
    }
    return spectrum;
  }

  /// Whether unequal colors can conflict.
  [[nodiscard]] bool has_spacing() const {
    const std::size_t largest = separations ? separations->largest() : link_separation;
    return largest > 1 || widths.front() > 1 || control;
  }

  /// The colors that are not barred for good at `site`, which is `no_site` in a graph without any.
  [[nodiscard]] const ColorSet& open_at(Site site) const {
    return open[open.size() > 1 ? site.value() : 0];
  }

  std::size_t colors = 1;
  /// For a graph with sites, if the scenario has any rule.
  std::shared_ptr<const Separations> separations;
  /// If set, some users at adjacent sites must be farther apart than those say.
  std::shared_ptr<const ControlCarriers> control;
  /// The separation of any two neighbors in a graph without sites.
  std::size_t link_separation = 1;
  /// One set for each site, or one for all.
  std::vector<ColorSet> open;
  /// Each width that a user may have, once, the widest first.
  std::vector<std::size_t> widths{1};
  /// Those of them among which a colorer may choose for some user. Empty if all widths are fixed.
  std::vector<std::size_t> chosen_widths;
  /// Whether a block of width w must start at 1, w + 1, 2w + 1 and so on.
  bool aligned = true;
  /// Null without `band`, and without `throughput`.
  std::shared_ptr<const Band> band;
  std::shared_ptr<const Csma> csma;
};

/// The consecutive colors that one user holds.
struct Block {
  friend bool operator==(const Block&, const Block&) = default;

  std::size_t lowest = 0;
  std::size_t width = 0;
};

/// From `first` to `last`, both included.
struct ColorRange {
  /// By one comparison, whose outcome is easier to predict: a color below `first` wraps around.
  [[nodiscard]] bool contains(std::size_t color) const { return color - first < last + 1 - first; }

  std::size_t first;
  std::size_t last;
};

/// Whether the nearest ends of two blocks are less than `separation` apart.
inline bool are_too_near(Block a, Block b, std::size_t separation) {
  const std::size_t below = b.width + separation - 2;
  return b.lowest + below - a.lowest <=
         below + a.width + separation - 2;  // wraps if b is far below
}

/// The colors from 1 to `colors` at which a block of `width` would start less than `separation`
/// from `held`. The distance is between the blocks' nearest ends.
inline ColorRange too_near(Block held, std::size_t separation, std::size_t width,
                           std::size_t colors) {
  const std::size_t below = width + separation - 2;
  return {held.lowest > below ? held.lowest - below : 1,
          std::min(held.lowest + held.width + separation - 2, colors)};
}

}  // namespace chromasim
