#include "algorithms/radio/holder_grid.hpp"

#include <algorithm>

namespace chromasim {

HolderGrid::HolderGrid(const Radio& radio, std::size_t colors)
    : tiles_(radio.plane, radio.cutoff + radio.longest_link(),
             0x1p20 / static_cast<double>(colors)),
      colors_(colors),
      lists_(tiles_.size() * colors),
      audible_(radio.audible && radio.audible->size() > few_sites ? radio.audible.get() : nullptr),
      by_site_(audible_ != nullptr ? audible_->size() : 0) {}

/// In the order of the color's whole list, so that a sum over them is rounded the same either way.
HolderGrid::List HolderGrid::audible_holders(Site site, Color color) const {
  List found;
  for (const Site near : audible_->reach(site)) {
    std::ranges::copy_if(by_site_[near], std::back_inserter(found),
                         [&](Vertex v) { return entries_[v].color == color; });
  }
  std::sort(found.begin(), found.end(),
            [&](Vertex a, Vertex b) { return entries_[a].position < entries_[b].position; });
  return found;
}

void HolderGrid::insert(std::uint32_t tile, Site site, Color color, Vertex v) {
  List& list = lists_[tile * colors_ + color - 1];
  entries_.resize(std::max(entries_.size(), v + 1));
  entries_[v] = {color, static_cast<std::uint32_t>(list.size())};
  list.push_back(v);
  if (audible_ != nullptr) {
    by_site_[site].push_back(v);
  }
}

void HolderGrid::erase(std::uint32_t tile, Site site, Vertex v) {
  const auto [color, position] = entries_[v];
  List& list = lists_[tile * colors_ + color - 1];
  entries_[list.back()].position = position;
  list[position] = list.back();
  list.pop_back();
  if (audible_ != nullptr) {
    by_site_[site].erase(std::ranges::find(by_site_[site], v));
  }
}

}  // namespace chromasim
