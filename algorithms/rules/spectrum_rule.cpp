#include "algorithms/rules/spectrum_rule.hpp"

#include <array>

#include "algorithms/core/refuse.hpp"
#include "algorithms/rules/color_bits.hpp"

namespace chromasim {
namespace {

/// Returns whether any of the block's colors was in the row already.
bool cover(detail::Word* row, Block block) {
  detail::Word shared = 0;
  for_each_word_of({block.lowest, block.lowest + block.width - 1},
                   [&](std::size_t index, detail::Word mask) {
                     shared |= row[index] & mask;
                     row[index] |= mask;
                   });
  return shared != 0;
}

void uncover(detail::Word* row, Block block) {
  for_each_word_of({block.lowest, block.lowest + block.width - 1},
                   [&](std::size_t index, detail::Word mask) { row[index] &= ~mask; });
}

/// A colorer may try a block that reaches past k. The rest of it is cut off.
Block block_at(const Coloring& coloring, Vertex v, Color color) {
  return {color, std::min(coloring.graph().width(v), coloring.colors() + 1 - color)};
}

}  // namespace

SpectrumRule::SpectrumRule(std::shared_ptr<const Spectrum> spectrum, std::size_t sites)
    : spectrum_(std::move(spectrum)),
      words_(std::max<std::size_t>(detail::words_for(spectrum_->colors + 1), 2)),
      starts_(spectrum_->widths.size() * words_),
      covered_(sites * words_),
      overlapping_(sites),
      long_row_(words_),
      held_row_(words_) {
  for (Site site{0}; site < std::max<std::size_t>(sites, 1); ++site) {
    for (std::size_t i = 0; i < words_; ++i) {
      open_.push_back(spectrum_->open_at(site).word(i));
    }
  }
  for (std::size_t i = 0; i < spectrum_->widths.size(); ++i) {
    const std::size_t step = spectrum_->aligned ? spectrum_->widths[i] : 1;
    for (std::size_t color = 1; color <= spectrum_->colors; color += step) {
      cover(&starts_[i * words_], {color, 1});
    }
  }
}

std::unique_ptr<detail::ColorRule> SpectrumRule::clone() const {
  return std::make_unique<SpectrumRule>(*this);
}

void SpectrumRule::recolor(const Coloring& coloring, Vertex v, Color from) {
  const Site site = coloring.graph().site(v);
  if (site == no_site) {
    return;
  }
  Word* const row = &covered_[site * words_];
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
bool SpectrumRule::cover_anew(const Coloring& coloring, Site site, Vertex but, Word* row) const {
  std::fill_n(row, words_, 0);
  bool overlap = false;
  for (const Vertex v : coloring.graph().occupants(site)) {
    if (v != but && coloring.of(v) != no_color) {
      overlap |= cover(row, block_at(coloring, v, coloring.of(v)));
    }
  }
  return overlap;
}

void SpectrumRule::set_outage(Color color, Site site, bool barred) {
  const std::size_t end = site == no_site ? open_.size() / words_ : site + 1;
  for (Site at = site == no_site ? Site{0} : site; at < end; ++at) {
    if (barred) {
      uncover(&open_[at * words_], {color, 1});
    } else if (spectrum_->open_at(at).contains(color)) {
      cover(&open_[at * words_], {color, 1});
    }
  }
}

template <class Action>
void SpectrumRule::with_empty_row(const Action& action) const {
  if (words_ == 2) {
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
void SpectrumRule::add_taken(Row row, Site site, const Word* own) const {
  const auto around = spectrum_->separations->around(site);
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
void SpectrumRule::add_taken(Row row, const Coloring& coloring, Vertex v) const {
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
    widen_by(row, spectrum_->link_separation - 1);
    return;
  }
  const Word* own = &covered_[site * words_];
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
}

/// Turns the colors that a block must avoid into those at which it may start.
template <class Row>
void SpectrumRule::turn_to_free(Row row, Site site, std::size_t width) const {
  const Word* const open = &open_[site == no_site ? 0 : site * words_];
  for (std::size_t i = 0; i < row.size(); ++i) {
    row[i] = open[i] & ~row[i];
  }
  if (width == 1) {
    return;
  }
  const auto known = std::ranges::find(spectrum_->widths, width);
  if (known == spectrum_->widths.end()) {
    refuse("a user's width must be one of the spectrum's");
  }
  keep_starts(row, width);
  const Word* const starts = &starts_[(known - spectrum_->widths.begin()) * words_];
  for (std::size_t i = 0; i < row.size(); ++i) {
    row[i] &= starts[i];
  }
}

template <class Row>
void SpectrumRule::copy_out(Row row, ColorSet& colors) const {
  std::copy(row.begin(), row.end(), colors.overwrite(row.size()).begin());
}

[[gnu::flatten]] void SpectrumRule::free_colors(const Coloring& coloring, Vertex v,
                                                ColorSet& free) const {
  with_empty_row([&](auto row) {
    add_taken(row, coloring, v);
    turn_to_free(row, coloring.graph().site(v), coloring.graph().width(v));
    copy_out(row, free);
  });
}

[[gnu::flatten]] void SpectrumRule::free_colors(Site site, std::size_t width,
                                                ColorSet& free) const {
  with_empty_row([&](auto row) {
    add_taken(row, site, &covered_[site * words_]);
    turn_to_free(row, site, width);
    copy_out(row, free);
  });
}

[[gnu::flatten]] bool SpectrumRule::is_free(const Coloring& coloring, Vertex v, Color color) const {
  bool free = false;
  with_empty_row([&](auto row) {
    add_taken(row, coloring, v);
    turn_to_free(row, coloring.graph().site(v), coloring.graph().width(v));
    const std::size_t index = color / detail::word_bits;
    free = index < row.size() && (row[index] & detail::bit(color)) != 0;
  });
  return free;
}

void SpectrumRule::append_blockers(const Coloring& coloring, Vertex v, Color color,
                                   std::vector<Vertex>& blockers) const {
  for_each_blocker(coloring, v, [&](Vertex neighbor, ColorRange range) {
    if (range.contains(color)) {
      blockers.push_back(neighbor);
    }
  });
}

void SpectrumRule::usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const {
  with_empty_row([&](auto row) {
    turn_to_free(row, coloring.graph().site(v), coloring.graph().width(v));
    copy_out(row, usable);
  });
}

}  // namespace chromasim
