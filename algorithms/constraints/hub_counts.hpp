#pragma once

#include <algorithm>
#include <vector>

#include "chromasim/detail/bits.hpp"
#include "chromasim/site_graph.hpp"

namespace chromasim::detail {

/// Keeps track of the colors that are held around each hub: a site with far more neighbors than
/// most.
///
/// A fit that spares its neighbors asks which colors are free at each. Without these counts, a call
/// at a leaf of a star would cost as much as the whole star.
class HubCounts {
 public:
  /// The colors that one or more, and two or more users within a hub's reach hold.
  struct Sets {
    std::vector<Word> taken;
    std::vector<Word> repeated;
  };

  /// `sites` may be null. A set of colors has `words` words.
  HubCounts(const SiteGraph* sites, std::size_t words);

  [[nodiscard]] bool empty() const { return hubs_.empty(); }
  /// A user at `site` has begun (+1) or ceased (−1) to hold `color`. There must be hubs.
  void change(Site site, Color color, int step);

  /// Null if `site` is no hub.
  [[nodiscard]] const Sets* find(Site site) const {
    if (empty()) [[likely]] {
      return nullptr;
    }
    const auto found = std::ranges::lower_bound(hubs_, site, std::less(), &Hub::site);
    return found != hubs_.end() && found->site == site ? &found->sets : nullptr;
  }

 private:
  struct Hub {
    Site site;
    std::vector<int> holders;  // by color
    Sets sets;
  };

  std::vector<Hub> hubs_;  // in the order of their sites
  /// For each site, the positions of the hubs that reach it: from `starts_[site]` to the next
  /// start.
  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> near_hubs_;
};

}  // namespace chromasim::detail
