#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "algorithms/constraints/spectrum.hpp"

namespace chromasim {

/// What each site sends on each color, as a share of its own power. The sites that have the same
/// shares form a *group*, so that a sum over many sites takes one term for each group.
class ColorPowers {
 public:
  /// For colors 1, 2, … in turn.
  using Shares = std::vector<double>;

  /// `share` gives that of a site on a color. It is asked only where `spectrum` leaves the color
  /// open, and elsewhere it is 0. `leakage` is the share that reaches a color 0, 1, 2, … away.
  ColorPowers(const Spectrum& spectrum, std::size_t sites, std::vector<double> leakage,
              const std::function<double(Site, Color)>& share);

  [[nodiscard]] std::size_t groups() const { return sent_.size(); }
  [[nodiscard]] std::size_t group_of(Site site) const { return group_of_site_[site]; }

  // Each is a mean over the colors of the block.

  [[nodiscard]] double sent(Site site, Block block) const {
    return mean_over(sent_[group_of(site)], block);
  }
  /// What reaches the block from a site of that group, if it sends on all its colors.
  [[nodiscard]] double reaching(std::size_t group, Block block) const {
    return mean_over(reaching_[group], block);
  }
  /// The same from the block's own site, but for what that sends on the block.
  [[nodiscard]] double leaking(Site site, Block block) const;

 private:
  static double mean_over(const Shares& shares, Block block);

  std::vector<Shares> sent_;
  std::vector<Shares> reaching_;
  std::vector<std::uint32_t> group_of_site_;
  std::vector<double> leakage_;
};

}  // namespace chromasim
