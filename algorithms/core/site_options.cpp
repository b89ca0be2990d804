#include "algorithms/core/site_options.hpp"

#include "algorithms/core/dispatch.hpp"
#include "algorithms/core/held_colors.hpp"

namespace chromasim {
namespace {

/// Returns how many colors are free.
CHROMASIM_WIDE std::size_t find_sets(HeldColors held, std::span<const Site> reach,
                                     std::span<const detail::Word> palette, detail::Word* free,
                                     detail::Word* once) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < palette.size(); i += 2) {
    ColorPair taken{};
    ColorPair repeated{};
    for (const Site near : reach) {
      const ColorPair own = held.at(near, i);
      repeated |= taken & own;
      taken |= own;
    }
    for (std::size_t j = 0; j < 2; ++j) {
      free[i + j] = palette[i + j] & ~taken[j];
      once[i + j] = taken[j] & ~repeated[j];
      count += detail::count_bits(free[i + j]);
    }
  }
  return count;
}

}  // namespace

void SiteOptions::adopt(const Coloring& coloring) {
  coloring_ = &coloring;
  sites_ = coloring.graph().sites();
  palette_.assign(coloring.held_at(Site{0}).size(), 0);
  for (Color color{1}; color <= coloring.colors(); ++color) {
    palette_[color / detail::word_bits] |= detail::bit(color);
  }
  entries_.assign(sites_->size(), {});
  sets_.resize(2 * words() * sites_->size());
}

void SiteOptions::find(Site site) {
  Word* const free = &sets_[2 * words() * site];
  const std::size_t count =
      find_sets(HeldColors(*coloring_), reach(site), palette_, free, free + words());
  entries_[site] = {.round = round_, .free_count = count};
}

}  // namespace chromasim
