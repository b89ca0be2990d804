#include "algorithms/constraints/spacing_constraint.hpp"

#include <array>

#include "algorithms/constraints/held_colors.hpp"

namespace chromasim::detail {
namespace {

/// Returns whether any of the block's colors was in the row already.
bool cover(Word* row, Block block) {
  Word shared = 0;
  for_each_word_of({block.lowest, block.lowest + block.width - 1},
                   [&](std::size_t index, Word mask) {
                     shared |= row[index] & mask;
                     row[index] |= mask;
                   });
  return shared != 0;
}

void uncover(Word* row, Block block) {
  erase_range(row, {block.lowest, block.lowest + block.width - 1});
}

/// Turns the colors that some blocks cover into those at which they keep a block of `width` from
/// starting.
template <std::size_t Words>
void turn_to_blocked(std::span<Word, Words> row, std::size_t separation, std::size_t width) {
  widen_by(row, separation - 1);
  if (width > 1) {
    std::ranges::transform(row, row.begin(), std::bit_not());
    keep_starts(row, width);
    std::ranges::transform(row, row.begin(), std::bit_not());
  }
}

template <class Row>
void copy_out(Row row, ColorSet& colors) {
  std::ranges::copy(row, colors.overwrite(row.size()).begin());
}

/// A colorer may try a block that reaches past k. The rest of it is cut off.
Block block_at(const Coloring& coloring, Vertex v, Color color) {
  return {color, std::min(coloring.graph().width(v), coloring.colors() + 1 - color)};
}

/// Adds the colors that the carriers of the cells with which `v` hands over keep it from.
[[gnu::noinline]] void add_handover_separations(Word* row, const Coloring& coloring, Vertex v) {
  const Graph& graph = coloring.graph();
  const ControlCarriers& control = *coloring.constraint().spectrum().control;
  for (const auto& [site, between] : (*control.handovers)[graph.site(v)]) {
    for (const Vertex other : graph.occupants(site)) {
      const std::size_t separation =
          between.at(control.kind(graph, v)).at(control.kind(graph, other));
      if (coloring.of(other) != no_color && separation > 1) {
        const auto [first, last] = too_near(block_at(coloring, other, coloring.of(other)),
                                            separation, 1, coloring.colors());
        cover(row, {first, last + 1 - first});
      }
    }
  }
}

}  // namespace

SpacingConstraint::SpacingConstraint(std::shared_ptr<const Spectrum> rules, const SiteGraph* sites)
    : Constraint(std::move(rules)),
      starts_(spectrum().widths.size() * words()),
      covered_(sites != nullptr ? sites->size() * words() : 0),
      overlapping_(covered_.size() / words()),
      shadows_(covered_.size()),
      shadow_separations_and_widths_(overlapping_.size()),
      long_row_(words()),
      held_row_(words()) {
  for (std::size_t i = 0; i < spectrum().widths.size(); ++i) {
    const std::size_t step = spectrum().aligned ? spectrum().widths[i] : 1;
    for (std::size_t color = 1; color <= spectrum().colors; color += step) {
      cover(&starts_[i * words()], {color, 1});
    }
  }
}

void SpacingConstraint::notice_color(const Coloring& coloring, Vertex v, Color from) {
  const Site site = coloring.graph().site(v);
  if (site == no_site) {
    return;
  }
  shadow_separations_and_widths_[site].first = 0;
  Word* const row = &covered_[site * words()];
  if (overlapping_[site] != 0) {
    overlapping_[site] = std::uint8_t{cover_anew(coloring, site, no_vertex, row)};
    return;
  }
  if (from != no_color) {
    uncover(row, block_at(coloring, v, from));
  }
  if (coloring.of(v) != no_color) {
    overlapping_[site] = std::uint8_t{cover(row, block_at(coloring, v, coloring.of(v)))};
  }
}

/// Sets `row` to the blocks at `site`, `but` one user's. Returns whether any overlap.
bool SpacingConstraint::cover_anew(const Coloring& coloring, Site site, Vertex but,
                                   Word* row) const {
  std::fill_n(row, words(), 0);
  bool overlap = false;
  for (const Vertex v : coloring.graph().occupants(site)) {
    if (v != but && coloring.of(v) != no_color) {
      overlap |= cover(row, block_at(coloring, v, coloring.of(v)));
    }
  }
  return overlap;
}

/// Up to 127 colors, the row fits in registers.
template <class Action>
void SpacingConstraint::with_empty_row(const Action& action) const {
  if (words() == 2) {
    std::array<Word, 2> row{};
    action(std::span(row));
  } else {
    std::fill(long_row_.begin(), long_row_.end(), 0);
    action(std::span(long_row_));
  }
}

/// Adds the colors that are too near those held around `site`; `own` stands for those held at it.
/// Since the separations fall, the row is widened once for each step between them.
template <class Row>
void SpacingConstraint::add_taken(Row row, Site site, const Word* own) const {
  const auto around = spectrum().separations->around(site);
  const Word* const covered = covered_.data();
  std::size_t separation = around.front().separation;
  for (const auto near : around) {
    if (near.separation != separation) {
      widen_by(row, separation - near.separation);
      separation = near.separation;
    }
    const Word* const held = near.site == site ? own : covered + near.site * row.size();
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] |= held[i];
    }
  }
  widen_by(row, separation - 1);
}

template <class Row>
void SpacingConstraint::add_taken(Row row, const Coloring& coloring, Vertex v) const {
  const Graph& graph = coloring.graph();
  const Site site = graph.site(v);
  if (site == no_site) {
    std::fill(held_row_.begin(), held_row_.end(), 0);
    graph.for_each_neighbor(v, [&](Vertex neighbor) {
      if (coloring.of(neighbor) != no_color) {
        cover(held_row_.data(), block_at(coloring, neighbor, coloring.of(neighbor)));
      }
    });
    std::copy_n(held_row_.begin(), row.size(), row.begin());
    widen_by(row, spectrum().link_separation - 1);
    return;
  }
  const Word* own = &covered_[site * words()];
  if (coloring.of(v) != no_color) {
    if (overlapping_[site] != 0) {
      cover_anew(coloring, site, v, held_row_.data());
    } else {
      std::copy_n(own, row.size(), held_row_.begin());
      uncover(held_row_.data(), block_at(coloring, v, coloring.of(v)));
    }
    own = held_row_.data();
  }
  add_taken(row, site, own);
  if (spectrum().control) [[unlikely]] {
    add_handover_separations(row.data(), coloring, v);
  }
}

/// Turns the colors that a block must avoid into those at which it may start.
template <class Row>
void SpacingConstraint::turn_to_free(Row row, Site site, std::size_t width) const {
  const Word* const usable = open(site);
  for (std::size_t i = 0; i < row.size(); ++i) {
    row[i] = usable[i] & ~row[i];
  }
  if (width == 1) {
    return;
  }
  const auto known = std::ranges::find(spectrum().widths, width);
  keep_starts(row, width);
  const Word* const starts = &starts_[(known - spectrum().widths.begin()) * words()];
  for (std::size_t i = 0; i < row.size(); ++i) {
    row[i] &= starts[i];
  }
}

[[gnu::flatten]] void SpacingConstraint::free_colors(const Coloring& coloring, Vertex v,
                                                     ColorSet& free) const {
  with_empty_row([&](auto row) {
    add_taken(row, coloring, v);
    turn_to_free(row, coloring.graph().site(v), coloring.graph().width(v));
    copy_out(row, free);
  });
}

[[gnu::flatten]] void SpacingConstraint::free_colors(const Coloring& /*coloring*/, Site site,
                                                     std::size_t width, Word* free) const {
  with_empty_row([&](auto row) {
    add_taken(row, site, &covered_[site * words()]);
    turn_to_free(row, site, width);
    std::ranges::copy(row, free);
  });
}

[[gnu::noinline, gnu::flatten]] void SpacingConstraint::find_blocked(Separations::Near near,
                                                                     std::size_t width,
                                                                     Block except,
                                                                     Word* blocked) const {
  with_empty_row([&](auto row) {
    std::copy_n(&covered_[near.site * row.size()], row.size(), row.begin());
    if (except.width > 0) {
      uncover(row.data(), except);
    }
    turn_to_blocked(row, near.separation, width);
    std::ranges::copy(row, blocked);
  });
}

/// The colors that all users at `near` block. Its neighbors mostly ask the same, so it is kept.
inline const Word* SpacingConstraint::shadow_of(Separations::Near near, std::size_t width) const {
  Word* const shadow = &shadows_[near.site * words()];
  const std::pair question(near.separation, static_cast<std::uint32_t>(width));
  if (shadow_separations_and_widths_[near.site] != question) [[unlikely]] {
    shadow_separations_and_widths_[near.site] = question;
    find_blocked(near, width, {}, shadow);
  }
  return shadow;
}

const Word* SpacingConstraint::blocked_by(const Coloring& /*coloring*/, Separations::Near near,
                                          std::size_t width, Block except, Word* scratch) const {
  if (except.width == 0) {
    return shadow_of(near, width);
  }
  find_blocked(near, width, except, scratch);
  return scratch;
}

[[gnu::flatten]] void SpacingConstraint::find_options(const Coloring& /*coloring*/, Site site,
                                                      std::size_t width, Word* sets) const {
  with_empty_row([&](auto row) {
    const std::size_t length = row.size();
    Word* const free_alone = sets + 2 * length;
    turn_to_free(row, site, width);
    std::ranges::copy(row, free_alone);  // since `find_blocked` reuses a long row
    for (std::size_t i = 0; i < length; i += 2) {
      OptionSets<ColorPair> alone{load_pair(free_alone + i), {}};
      ColorPair own{};
      for (const Separations::Near near : spectrum().separations->around(site)) {
        if (near.site == site) {
          find_blocked(near, width, {}, held_row_.data());
          own = load_pair(&held_row_[i]);
        } else {
          alone = alone.with_blocking_site(load_pair(shadow_of(near, width) + i));
        }
      }
      const OptionSets<ColorPair> all = alone.with_blocking_site(own);
      store_pair(all.free, sets + i);
      store_pair(all.sole, sets + length + i);
      store_pair(alone.free, free_alone + i);
      store_pair(alone.sole, free_alone + length + i);
    }
  });
}

[[gnu::flatten]] bool SpacingConstraint::is_free(const Coloring& coloring, Vertex v,
                                                 Color color) const {
  bool free = false;
  with_empty_row([&](auto row) {
    add_taken(row, coloring, v);
    turn_to_free(row, coloring.graph().site(v), coloring.graph().width(v));
    const std::size_t index = color / word_bits;
    free = index < row.size() && (row[index] & bit(color)) != 0;
  });
  return free;
}

void SpacingConstraint::append_neighbors_in_way(const Coloring& coloring, Vertex v, Color color,
                                                std::vector<Vertex>& blockers) const {
  for_each_blocker(coloring, v, [&](Vertex neighbor, ColorRange range) {
    if (range.contains(color)) {
      blockers.push_back(neighbor);
    }
  });
}

void SpacingConstraint::count_blockers(const Coloring& coloring, Vertex v,
                                       std::vector<int>& counts) const {
  SpacingConstraint::usable_colors(coloring, v, usable_);
  counts.assign(coloring.colors() + 1, unusable);
  usable_.for_each([&](Color color) { counts[color] = 0; });
  for_each_blocker(coloring, v, [&](Vertex /*blocker*/, ColorRange range) {
    for (std::size_t color = range.first; color <= range.last; ++color) {
      counts[color] += int{counts[color] != unusable};
    }
  });
}

void SpacingConstraint::usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const {
  with_empty_row([&](auto row) {
    turn_to_free(row, coloring.graph().site(v), coloring.graph().width(v));
    copy_out(row, usable);
  });
}

}  // namespace chromasim::detail
