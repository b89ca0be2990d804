#pragma once

#include <memory>
#include <vector>

#include "algorithms/rules/spectrum.hpp"

namespace chromasim {

/// Separations, barred colors, outages and wide users.
///
/// It keeps the colors that the blocks at each site cover as bits. Widened by the separations and
/// joined, those around a user are the colors that its own block must avoid.
class SpectrumRule : public detail::ColorRule {
 public:
  /// `sites` is the graph's number of them, or 0.
  SpectrumRule(std::shared_ptr<const Spectrum> spectrum, std::size_t sites);

  [[nodiscard]] std::unique_ptr<ColorRule> clone() const override;
  [[nodiscard]] const Spectrum& spectrum() const override { return *spectrum_; }

  void recolor(const Coloring& coloring, Vertex v, Color from) override;
  void set_outage(Color color, Site site, bool barred) override;

  void free_colors(const Coloring& coloring, Vertex v, ColorSet& free) const override;
  void free_colors(Site site, std::size_t width, ColorSet& free) const override;
  [[nodiscard]] bool is_free(const Coloring& coloring, Vertex v, Color color) const override;
  void append_blockers(const Coloring& coloring, Vertex v, Color color,
                       std::vector<Vertex>& blockers) const override;
  void usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const override;

 private:
  using Word = detail::Word;

  template <class Action>
  void with_empty_row(const Action& action) const;
  template <class Row>
  void add_taken(Row row, Site site, const Word* own) const;
  template <class Row>
  void add_taken(Row row, const Coloring& coloring, Vertex v) const;
  template <class Row>
  void turn_to_free(Row row, Site site, std::size_t width) const;
  template <class Row>
  void copy_out(Row row, ColorSet& colors) const;
  bool cover_anew(const Coloring& coloring, Site site, Vertex but, Word* row) const;

  std::shared_ptr<const Spectrum> spectrum_;
  /// The length of each row below. Up to 127 colors it is 2, and a row fits in registers.
  std::size_t words_;
  /// A row for each site, or one in all: the colors that are neither barred nor struck.
  std::vector<Word> open_;
  /// A row for each of the spectrum's widths: the colors at which such a block may start.
  std::vector<Word> starts_;
  /// A row for each site, and whether blocks overlap there, as they may within a decision.
  std::vector<Word> covered_;
  std::vector<std::uint8_t> overlapping_;
  mutable std::vector<Word> long_row_;
  mutable std::vector<Word> held_row_;
};

}  // namespace chromasim
