#include "algorithms/constraints/site_options.hpp"

#include "algorithms/core/dispatch.hpp"

namespace chromasim {

void SiteOptions::adopt(const Coloring& coloring) {
  coloring_ = &coloring;
  constraint_ = &coloring.constraint();
  sites_ = coloring.graph().sites();
  words_ = static_cast<std::uint32_t>(constraint_->words());
  const std::vector<std::size_t>& widths = constraint_->spectrum().widths;
  width_numbers_.assign(widths.front() + 1, 0);
  width_count_ = 1;
  for (const std::size_t width : widths) {
    if (width > 1) {
      width_numbers_[width] = width_count_++;
    }
  }
  const std::uint32_t sets_with_sole = constraint_->has_spacing() ? 4 : 2;
  stride_ = words_ * (finds_sole_ ? sets_with_sole : 1);
  entries_.assign(sites_->size() * width_count_, {});
  sets_.resize(entries_.size() * stride_);
  blocked_.resize(words_);
  own_site_.resize(words_);
  same_site_.clear();
  for (Site site{0}; site < sites_->size() && finds_sole_ && constraint_->has_spacing(); ++site) {
    same_site_.push_back(static_cast<std::uint32_t>(constraint_->separation(*sites_, site, site)));
  }
}

namespace {

/// With the processor's own instruction, where it has one.
CHROMASIM_WIDE std::size_t count_wide(const detail::Word* a, const detail::Word* b,
                                      std::size_t words) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < words; i += 2) {
    count += std::popcount(a[i] & b[i]) + std::popcount(a[i + 1] & b[i + 1]);
  }
  return count;
}

}  // namespace

std::size_t SiteOptions::count_common(const Word* a, const Word* b) const {
  return count_wide(a, b, words_);
}

std::size_t SiteOptions::find(Site site, std::size_t width, Word* sets) const {
  if (finds_sole_) {
    constraint_->find_options(*coloring_, site, width, sets);
  } else {
    constraint_->free_colors(*coloring_, site, width, sets);
  }
  return count_common(sets, sets);
}

}  // namespace chromasim
