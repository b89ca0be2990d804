#include "algorithms/colorers/channel_plan.hpp"

#include <algorithm>
#include <numeric>

#include "algorithms/rules/color_bits.hpp"
#include "algorithms/rules/spectrum_rule.hpp"
#include "algorithms/search/fewest_colors.hpp"

namespace chromasim {

ChannelPlan::ChannelPlan(const SiteGraph& sites)
    : groups_(color_sites(sites.shared_from_this())),
      group_count_(*std::max_element(groups_.begin(), groups_.end())) {}

ChannelPlan::ChannelPlan(const ChannelPlan& groups, const SiteGraph& sites,
                         const Spectrum& spectrum)
    : owned_(sites.size()) {
  std::vector<Site> order(sites.size());
  std::iota(order.begin(), order.end(), Site{0});
  std::ranges::stable_sort(order, std::less(), [&](Site site) {  // those with little choice first
    return std::pair(spectrum.open_at(site).size(), groups.groups_[site]);
  });
  Network network(
      {.colors = spectrum.colors,
       .blocked = Blocked::leave,
       .sites = sites.shared_from_this(),
       .rule = std::make_shared<SpectrumRule>(spectrum.shared_from_this(), sites.size())});
  const auto first_fit = make_colorer("FF");
  UserId last_id = 0;
  const auto takes_block = [&](Site site, std::size_t width) {
    const Vertex v = network.arrive(++last_id, site, width);
    if (network.decide(*first_fit).blocked > 0) {
      return false;
    }
    for (std::size_t i = 0; i < width; ++i) {
      owned_[site].insert(Color{network.coloring().of(v) + i});
    }
    return true;
  };
  for (const std::size_t width : spectrum.widths) {
    for (std::vector<Site> taking = order; !taking.empty();) {
      for (const Site site : std::exchange(taking, {})) {
        if (takes_block(site, width)) {
          taking.push_back(site);
        }
      }
    }
  }
}

bool ChannelPlan::owns(Site site, Color lowest, std::size_t width) const {
  if (owned_.empty()) {
    return (lowest - 1) % group_count_ + 1 == groups_[site];
  }
  return count_within(owned_[site], {lowest, lowest + width - 1}) == width;
}

std::vector<ColorSet> ChannelPlan::filled(const Coloring& coloring) const {
  if (!owned_.empty()) {
    return owned_;
  }
  const SiteGraph& sites = *coloring.graph().sites();
  std::vector<ColorSet> owned(sites.size());
  std::vector<ColorSet> taken(sites.size());  // by those within reach
  const auto give = [&](Site site, Color color) {
    owned[site].insert(color);
    for (const Site near : sites.reach(site)) {
      taken[near].insert(color);
    }
  };
  std::vector<std::pair<Site, Color>> taking;  // each with the lowest color that may be left
  for (Site site{0}; site < sites.size(); ++site) {
    for (Color color = next(site, no_color); color <= coloring.colors();
         color = next(site, color)) {
      give(site, color);
    }
    taking.emplace_back(site, 1);
  }
  while (!taking.empty()) {
    for (auto [site, color] : std::exchange(taking, {})) {
      while (taken[site].contains(color)) {
        ++color;
      }
      if (color <= coloring.colors()) {
        give(site, color);
        taking.emplace_back(site, color);
      }
    }
  }
  return owned;
}

std::shared_ptr<const ChannelPlan> ChannelPlans::of(const Coloring& coloring) {
  const SiteGraph* sites = coloring.graph().sites();
  if (sites == nullptr) {
    throw ColorerError("a fixed plan needs a graph with sites");
  }
  const std::lock_guard lock(mutex_);
  auto& plain = plans_[sites->weak_from_this()];
  plain = plain ? plain : std::make_shared<ChannelPlan>(*sites);
  if (coloring.rule() == nullptr) {
    return plain;
  }
  const Spectrum& spectrum = coloring.rule()->spectrum();
  auto& spaced = plans_[spectrum.weak_from_this()];
  if (!spaced) {
    spaced = std::make_shared<ChannelPlan>(*plain, *sites, spectrum);
    std::erase_if(plans_, [](const auto& entry) { return entry.first.expired(); });
  }
  return spaced;
}

}  // namespace chromasim
