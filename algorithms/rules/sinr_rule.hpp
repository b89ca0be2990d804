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
    SpectrumRule::free_colors(coloring, v, free);
    coloring.radio()->keep_admitted(v, free);
  }
  Color first_free(const Coloring& coloring, Vertex v, ColorSet& scratch) const override {
    SpectrumRule::free_colors(coloring, v, scratch);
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
};

}  // namespace chromasim
