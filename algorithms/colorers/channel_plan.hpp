#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "chromasim/coloring.hpp"

namespace chromasim {

/// The colors that each site owns. Users who keep to them never conflict with another site's.
class ChannelPlan {
 public:
  /// The sites fall into groups of which no two members interfere, and the colors are dealt to the
  /// groups in turn.
  explicit ChannelPlan(const SiteGraph& sites);
  /// Under spectrum rules the sites take turns, group by group, and each takes its lowest free
  /// block until none is left: first blocks of the widest class, then narrower ones.
  ChannelPlan(const ChannelPlan& groups, const SiteGraph& sites, const Spectrum& spectrum);

  /// Whether all `width` colors from `lowest` on are the site's.
  [[nodiscard]] bool owns(Site site, Color lowest, std::size_t width) const;
  /// The site's next color above `color`. If it has none, the result is `no_color` or above k.
  [[nodiscard]] Color next(Site site, Color color) const {
    if (!owned_.empty()) {
      return owned_[site].next(Color{color + 1}, no_color);
    }
    return Color{color == no_color ? groups_[site] : color + group_count_};
  }

  /// The colors of each site, after the sites have taken turns to add those that nobody within
  /// reach owns. A plan without rules is dealt from the colors of `open`.
  [[nodiscard]] std::vector<ColorSet> filled(const SiteGraph& sites, const ColorSet& open) const;

 private:
  std::vector<std::uint32_t> groups_;  // by site, from 1
  std::size_t group_count_ = 0;
  std::vector<ColorSet> owned_;  // by site, under spectrum rules
};

/// Makes each plan once, for all runs and threads.
class ChannelPlans {
 public:
  /// The plan of `FCA`. Throws `ColorerError` if the coloring's graph has no sites.
  std::shared_ptr<const ChannelPlan> of(const Coloring& coloring);
  /// The colors that each site owns under `borrow`. They are dealt to the groups wherever the open
  /// colors are all alike.
  std::vector<ColorSet> filled(const Coloring& coloring);

 private:
  std::shared_ptr<const ChannelPlan> find(const Coloring& coloring, bool follows_rules);

  std::mutex mutex_;
  /// By the sites or the spectrum that a plan is for.
  std::map<std::weak_ptr<const void>, std::shared_ptr<const ChannelPlan>, std::owner_less<>> plans_;
};

}  // namespace chromasim
