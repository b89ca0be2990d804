#pragma once

#include "algorithms/cells/cells.hpp"
#include "algorithms/radio/radio.hpp"

namespace chromasim {

/// Finds the power that one receiver gets from each site around it: the site's power, plus its
/// antenna's gain, less the path loss and the shadowing.
///
/// Call `select`, fill in the draws, and call `find_powers`; then choose a site, and ask for the
/// `reception`. The lists are padded to a multiple of eight, so that their loops have no remainder.
class LinkBudget {
 public:
  /// `cells` must outlive it.
  explicit LinkBudget(const Cells& cells);

  /// Turns to the masts near that one.
  void select(std::uint32_t mast);
  /// Draws the shadowing and the sight of each of those.
  void draw(const KeyedDraws& draws);
  // By position among the selected masts: standard normal draws, and uniform ones.
  Floats& shadows() { return shadows_; }
  Floats& sights() { return paths_.sight; }

  void find_powers(Point2 at, const Surroundings& surroundings);
  /// In dBm, without fading.
  [[nodiscard]] float power_from(Site site) const;
  /// Of equally strong sites, the one that faces the receiver best, and then a random one.
  [[nodiscard]] Site strongest(const KeyedDraws& tie_breaks) const;
  /// For a user of `site`. It is valid until the next call of any method.
  const Reception& reception(Site site, const KeyedDraws& fading);

 private:
  [[nodiscard]] std::optional<std::size_t> position_of(Site site) const;
  void select_masts(std::span<const std::uint32_t> masts);
  void select_sites(std::span<const std::uint32_t> masts);
  void find_steps(Point2 at);
  void find_losses_and_angles();
  void find_gains();
  void find_ratios(float wanted);
  float fade(const KeyedDraws& draws, Site wanted);

  const Cells* cells_;
  const std::uint32_t* selected_ = nullptr;  // the list of the masts
  /// Places count from here, since a float is too coarse for a large map.
  Point2 origin_;

  // By position among the selected masts.
  Floats x_;
  Floats y_;
  std::vector<std::uint32_t> locations_;
  Floats east_;  // the step to the receiver
  Floats north_;
  Floats shadows_;
  Paths paths_;
  Floats bearings_;
  Floats zeniths_;
  Floats cos_zeniths_;

  // By position among their sites, which are in rising order.
  std::vector<Site> sites_;
  std::vector<std::uint32_t> mast_positions_;
  Floats azimuths_;
  /// 1 if the antenna's gain applies, and 0 for a site that faces no way under a directional one.
  Floats has_pattern_;
  Floats sent_;
  Directions directions_;
  Floats received_;
  float greatest_received_ = 0;
  Floats ratios_;
  Reception reception_;
};

}  // namespace chromasim
