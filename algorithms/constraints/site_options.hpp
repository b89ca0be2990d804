#pragma once

#include <vector>

#include "algorithms/constraints/color_bits.hpp"
#include "algorithms/constraints/constraint.hpp"

namespace chromasim {

/// What one of a site's `free` colors is worth to it. The last ones are worth the most.
inline constexpr auto option_worth = [](std::size_t free) {
  return 1 + 10 / static_cast<double>(std::max<std::size_t>(free, 1));
};

/// The *options* of each site: the colors that the constraint leaves a newcomer of some width
/// there. They are found when first asked for, and kept until the next `start`.
class SiteOptions {
 public:
  using Word = detail::Word;
  using Near = Separations::Near;

  struct Sets {
    const Word* free;
    /// The usable colors that exactly one site blocks.
    const Word* sole;
    std::size_t free_count;
  };

  /// The sole colors take longer to find. Under `free_only`, `Sets::sole` must not be read.
  enum class Finds : std::uint8_t { free_only, free_and_sole };

  explicit SiteOptions(Finds finds) : finds_sole_(finds == Finds::free_and_sole) {}

  /// Forgets all. Call it whenever the coloring has changed.
  void start(const Coloring& coloring) {
    if (coloring_ != &coloring) [[unlikely]] {
      adopt(coloring);
    }
    ++round_;
  }

  /// The length of every set.
  [[nodiscard]] std::size_t words() const { return words_; }
  /// How many colors are in both sets.
  [[nodiscard]] std::size_t count_common(const Word* a, const Word* b) const;
  /// Numbers the pairs of a site and a width from 0 to `size()` − 1.
  [[nodiscard]] std::size_t index(Site site, std::size_t width) const {
    return site.value() * width_count_ + (width > 1 ? width_numbers_[width] : 0);
  }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }

  Sets at(Site site, std::size_t width) {
    const std::size_t number = index(site, width);
    Word* const sets = &sets_[number * stride_];
    if (entries_[number].round != round_) {
      entries_[number] = {.round = round_, .free_count = find(site, width, sets)};
    }
    return {sets, sets + words_, entries_[number].free_count};
  }

  /// Writes the options that the user who holds `own` at `site` would have after giving it up. They
  /// may lack `own` itself.
  /// The free colors come first, and the sole ones follow.
  template <std::size_t Words>
  void find_for_holder(Site site, Block own, std::span<Word, Words> sets) {
    const Sets newcomers = at(site, own.width);
    if (!constraint_->has_spacing()) {
      std::copy_n(newcomers.free, sets.size(), sets.begin());
      return;
    }
    const Word* const others = constraint_->blocked_by(*coloring_, {site, same_site_[site]},
                                                       own.width, own, own_site_.data());
    const Word* const alone = newcomers.free + sets.size();
    const std::size_t words = sets.size() / 2;
    for (std::size_t i = 0; i < words; ++i) {
      const auto [free, sole] =
          OptionSets{alone[i], alone[words + i]}.with_blocking_site(others[i]);
      sets[i] = free;
      sets[words + i] = sole;
    }
  }

  /// Calls `visit(near)` for `site` and each site that interferes with it.
  void for_each_near(Site site, const auto& visit) const {
    constraint_->for_each_near(*sites_, site, visit);
  }

  /// The colors that the users at `near` keep a user of `width` from taking, but for one who holds
  /// `except`. The next call may overwrite them.
  const Word* blocked_by(Near near, std::size_t width, Block except = {}) {
    return constraint_->blocked_by(*coloring_, near, width, except, blocked_.data());
  }

  /// Calls `visit(block)` for each block held at `near` that keeps `wanted` from being taken.
  void for_each_in_way(Near near, Block wanted, const auto& visit) const {
    if (!constraint_->has_spacing()) {
      if (has_color(coloring_->held_at(near.site).data(), wanted.lowest)) {
        visit(wanted);
      }
      return;
    }
    const Graph& graph = coloring_->graph();
    for (const Vertex v : graph.occupants(near.site)) {
      const Block held{coloring_->of(v), width_count_ > 1 ? graph.width(v) : 1};
      if (held.lowest != no_color && are_too_near(held, wanted, near.separation)) {
        visit(held);
      }
    }
  }

  /// The one price of packing: adds to `costs[c]`, for each of `candidates`, what `near` would lose
  /// to a block of `width` at c. A site has options for each width, and one is worth
  /// `worth(free_count)`. An aligned block counts for as many as it has colors.
  template <std::size_t Words, class Cost, class Worth>
  void add_losses(Near near, std::span<const Word, Words> candidates, std::size_t width,
                  const Worth& worth, Cost* costs) {
    const auto add = [&](std::size_t other_width, std::uint32_t weight) {
      const Sets sets = at(near.site, other_width);
      const Cost each = worth(sets.free_count) * weight;
      for_each_loss(candidates, width, sets.free, other_width, near.separation, coloring_->colors(),
                    [&](Color color, std::uint32_t count) { costs[color] += each * count; });
    };
    if (width_count_ == 1) [[likely]] {
      add(1, 1);
      return;
    }
    const Spectrum& spectrum = constraint_->spectrum();
    for (const std::size_t other_width : spectrum.widths) {
      add(other_width, static_cast<std::uint32_t>(spectrum.aligned ? other_width : 1));
    }
  }

 private:
  struct Entry {
    std::uint64_t round = 0;
    std::size_t free_count = 0;
  };

  void adopt(const Coloring& coloring);
  std::size_t find(Site site, std::size_t width, Word* sets) const;

  bool finds_sole_;
  const Coloring* coloring_ = nullptr;
  const Constraint* constraint_ = nullptr;
  const SiteGraph* sites_ = nullptr;
  std::uint64_t round_ = 0;
  std::uint32_t words_ = 0;
  /// Width 1 is number 0, even if no user has it.
  std::vector<std::uint32_t> width_numbers_;
  std::uint32_t width_count_ = 1;
  // By `index`; an entry has `stride_` words of sets.
  std::vector<Entry> entries_;
  std::vector<Word> sets_;
  std::uint32_t stride_ = 0;
  std::vector<Word> blocked_;
  std::vector<Word> own_site_;
  std::vector<std::uint32_t> same_site_;  // by site, with spacing: the separation of its own users
};

}  // namespace chromasim
