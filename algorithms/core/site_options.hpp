#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "chromasim/coloring.hpp"

namespace chromasim {

/// Visits, in rising order, the colors of a set whose word i is `word(i)`.
void for_each_color(std::size_t words, const auto& word, const auto& visit) {
  for (std::size_t i = 0; i < words; ++i) {
    detail::for_each_bit<Color>(word(i), i, visit);
  }
}

inline bool has_color(const detail::Word* colors, Color color) {
  return (colors[color / detail::word_bits] & detail::bit(color)) != 0;
}

/// What one of a site's `free` colors is worth to it. The last ones are worth the most.
inline double option_worth(std::size_t free) {
  return 1 + 10 / static_cast<double>(std::max<std::size_t>(free, 1));
}

/// What the graph rule leaves each site, as bits. A site's sets are found when first asked for.
class SiteOptions {
 public:
  using Word = detail::Word;

  /// Forgets all. Call it whenever the coloring has changed.
  void start(const Coloring& coloring) {
    if (coloring_ != &coloring) [[unlikely]] {
      adopt(coloring);
    }
    ++round_;
  }

  /// The length of every set.
  [[nodiscard]] std::size_t words() const { return palette_.size(); }
  [[nodiscard]] std::span<const Site> reach(Site site) const { return sites_->reach(site); }
  [[nodiscard]] const Word* held(Site site) const { return coloring_->held_at(site).data(); }

  /// The colors that no site within reach holds.
  const Word* free(Site site) { return known(site); }
  /// The colors that exactly one site within reach holds.
  const Word* held_once(Site site) { return known(site) + words(); }
  std::size_t free_count(Site site) {
    known(site);
    return entries_[site].free_count;
  }

 private:
  struct Entry {
    std::uint64_t round = 0;
    std::size_t free_count = 0;
  };

  void adopt(const Coloring& coloring);
  void find(Site site);
  const Word* known(Site site) {
    if (entries_[site].round != round_) {
      find(site);
    }
    return &sets_[2 * words() * site];
  }

  const Coloring* coloring_ = nullptr;
  const SiteGraph* sites_ = nullptr;
  std::uint64_t round_ = 0;
  std::vector<Word> palette_;
  std::vector<Entry> entries_;  // by site
  std::vector<Word> sets_;      // by site: the free colors, then those held once
};

}  // namespace chromasim
