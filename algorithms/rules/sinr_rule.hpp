#pragma once

#include "algorithms/radio/interference.hpp"
#include "algorithms/rules/spectrum_rule.hpp"

namespace chromasim {

/// The spectrum rules, and admission by SINR. Its coloring must have a radio.
class SinrRule final : public SpectrumRule {
 public:
  using SpectrumRule::free_colors;
  using SpectrumRule::SpectrumRule;

  [[nodiscard]] std::unique_ptr<ColorRule> clone() const override {
    return std::make_unique<SinrRule>(*this);
  }
  [[nodiscard]] bool is_pairwise() const override { return false; }

  void free_colors(const Coloring& coloring, Vertex v, ColorSet& free) const override {
    find_candidates(coloring, v, free);
    coloring.radio()->keep_admitted(v, free);
  }
  Color first_free(const Coloring& coloring, Vertex v, ColorSet& scratch) const override {
    find_candidates(coloring, v, scratch);
    return coloring.radio()->first_admitted(v, scratch);
  }
  [[nodiscard]] bool is_free(const Coloring& coloring, Vertex v, Color color) const override {
    return SpectrumRule::is_free(coloring, v, color) && coloring.radio()->admits(v, color);
  }
  void append_blockers(const Coloring& coloring, Vertex v, Color color,
                       std::vector<Vertex>& blockers) const override {
    const std::size_t first = blockers.size();
    SpectrumRule::append_blockers(coloring, v, color, blockers);
    coloring.radio()->complete_blockers(v, color, blockers, first);
  }
  void usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const override {
    SpectrumRule::usable_colors(coloring, v, usable);
    if (!coloring.radio()->can_hear(v)) {
      usable.clear();
    }
  }

 private:
  /// The colors that the spectrum rules leave, less those held at a site that alone would drown
  /// `v`. That spares most of the sums where cells may reuse a color side by side.
  void find_candidates(const Coloring& coloring, Vertex v, ColorSet& colors) const {
    SpectrumRule::free_colors(coloring, v, colors);
    const std::span<const double> ratios = coloring.radio()->links().ratios(v);
    if (4 * colors.size() < ratios.size()) {
      return;  // so few sums cost less than a look at each site
    }
    const double drowning = coloring.radio()->drowning_ratio(v);
    const auto words = colors.overwrite(colors.words().size());
    for (Site site{0}; site < ratios.size(); ++site) {
      if (ratios[site] >= drowning && site != coloring.graph().site(v)) {
        for (std::size_t i = 0; i < words.size(); ++i) {
          words[i] &= ~coloring.held_at(site)[i];
        }
      }
    }
  }
};

}  // namespace chromasim
