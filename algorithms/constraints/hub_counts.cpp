#include "algorithms/constraints/hub_counts.hpp"

#include <algorithm>
#include <numeric>

namespace chromasim::detail {

HubCounts::HubCounts(const SiteGraph* sites, std::size_t words) {
  constexpr std::size_t least_reach = 1024;
  if (sites == nullptr || sites->size() < least_reach) {
    return;
  }
  const std::size_t mean_reach = 1 + 2 * sites->edge_count() / sites->size();
  for (Site site{0}; site < sites->size(); ++site) {
    if (sites->reach(site).size() >= std::max(least_reach, 16 * mean_reach)) {
      const std::vector<Word> none(words);
      hubs_.push_back({site, std::vector<int>(words * word_bits), {none, none}});
    }
  }
  if (empty()) {
    return;
  }
  starts_.resize(sites->size() + 1);
  for (const Hub& hub : hubs_) {
    for (const Site near : sites->reach(hub.site)) {
      ++starts_[near];
    }
  }
  // These are the ends of the lists, which are then filled backwards.
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  near_hubs_.resize(starts_.back());
  for (std::uint32_t position = 0; position < hubs_.size(); ++position) {
    for (const Site near : sites->reach(hubs_[position].site)) {
      near_hubs_[--starts_[near]] = position;
    }
  }
}

void HubCounts::change(Site site, Color color, int step) {
  const auto set_bit = [&](std::vector<Word>& set, bool is_member) {
    Word& word = set[color / word_bits];
    word = is_member ? word | bit(color) : word & ~bit(color);
  };
  for (std::size_t i = starts_[site]; i < starts_[site + 1]; ++i) {
    Hub& hub = hubs_[near_hubs_[i]];
    hub.holders[color] += step;
    set_bit(hub.sets.taken, hub.holders[color] >= 1);
    set_bit(hub.sets.repeated, hub.holders[color] >= 2);
  }
}

}  // namespace chromasim::detail
