#include "algorithms/colorers/channel_plan.hpp"

#include <algorithm>
#include <numeric>

#include "algorithms/constraints/color_bits.hpp"
#include "algorithms/constraints/constraint.hpp"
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
  Network network({.colors = spectrum.colors,
                   .blocked = Blocked::leave,
                   .sites = sites.shared_from_this(),
                   .spectrum = spectrum.shared_from_this()});
  const auto first_fit = make_colorer("FF");
  const auto takes_block = [&](Site site, std::size_t width) {
    // A cell's first block must suit its control carrier. No other id matters here.
    const UserId control = spectrum.control ? spectrum.control->users[site] : 0;
    const Vertex v = network.arrive(owned_[site].empty() ? control : control + 1, site, width);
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
  return contains_all(owned_[site], {lowest, width});
}

std::vector<ColorSet> ChannelPlan::filled(const SiteGraph& sites, const ColorSet& open) const {
  if (!owned_.empty()) {
    return owned_;
  }
  // The plan's own colors, from 1, stand for these.
  std::vector<Color> names{no_color};
  open.for_each([&](Color color) { names.push_back(color); });
  std::vector<ColorSet> owned(sites.size());
  std::vector<ColorSet> taken(sites.size());  // by those within reach
  const auto give = [&](Site site, Color color) {
    owned[site].insert(names[color]);
    for (const Site near : sites.reach(site)) {
      taken[near].insert(color);
    }
  };
  std::vector<std::pair<Site, Color>> taking;  // each with the lowest color that may be left
  for (Site site{0}; site < sites.size(); ++site) {
    for (Color color = next(site, no_color); color < names.size(); color = next(site, color)) {
      give(site, color);
    }
    taking.emplace_back(site, 1);
  }
  while (!taking.empty()) {
    for (auto [site, color] : std::exchange(taking, {})) {
      while (taken[site].contains(color)) {
        ++color;
      }
      if (color < names.size()) {
        give(site, color);
        taking.emplace_back(site, color);
      }
    }
  }
  return owned;
}

std::shared_ptr<const ChannelPlan> ChannelPlans::of(const Coloring& coloring) {
  return find(coloring, coloring.constraint().spectrum().separations != nullptr);
}

std::vector<ColorSet> ChannelPlans::filled(const Coloring& coloring) {
  const Constraint& constraint = coloring.constraint();
  const auto lacks_some = [all = constraint.palette().size()](const ColorSet& open) {
    return open.size() < all;
  };
  const bool colors_differ =
      constraint.has_spacing() || std::ranges::any_of(constraint.spectrum().open, lacks_some);
  const auto plan = find(coloring, colors_differ);
  return plan->filled(*coloring.graph().sites(), constraint.palette());
}

std::shared_ptr<const ChannelPlan> ChannelPlans::find(const Coloring& coloring,
                                                      bool follows_rules) {
  const SiteGraph* sites = coloring.graph().sites();
  if (sites == nullptr) {
    throw ColorerError("a fixed plan needs a graph with sites");
  }
  const std::lock_guard lock(mutex_);
  std::erase_if(plans_, [](const auto& entry) { return entry.first.expired(); });
  auto& plain = plans_[sites->weak_from_this()];
  plain = plain ? plain : std::make_shared<ChannelPlan>(*sites);
  if (!follows_rules) {
    return plain;
  }
  const Spectrum& spectrum = coloring.constraint().spectrum();
  auto& spaced = plans_[spectrum.weak_from_this()];
  if (!spaced) {
    spaced = std::make_shared<ChannelPlan>(*plain, *sites, spectrum);
  }
  return spaced;
}

}  // namespace chromasim
