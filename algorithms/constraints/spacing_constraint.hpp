#pragma once

#include "algorithms/constraints/constraint.hpp"

namespace chromasim::detail {

/// Neighbors must keep their blocks of colors some distance apart.
///
/// It keeps the colors that the blocks at each site cover as bits. Widened by the separations and
/// joined, those around a user are the colors that its own block must avoid.
class SpacingConstraint : public Constraint {
 public:
  /// `sites` is null in a graph without any.
  SpacingConstraint(std::shared_ptr<const Spectrum> rules, const SiteGraph* sites);

  [[nodiscard]] std::unique_ptr<Constraint> clone() const override {
    return std::make_unique<SpacingConstraint>(*this);
  }
  [[nodiscard]] bool listens() const override { return true; }
  void notice_color(const Coloring& coloring, Vertex v, Color from) override;

  void usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const override;
  void free_colors(const Coloring& coloring, Vertex v, ColorSet& free) const override;
  [[nodiscard]] bool is_free(const Coloring& coloring, Vertex v, Color color) const override;
  void append_neighbors_in_way(const Coloring& coloring, Vertex v, Color color,
                               std::vector<Vertex>& blockers) const override;
  void count_blockers(const Coloring& coloring, Vertex v, std::vector<int>& counts) const override;

  void free_colors(const Coloring& coloring, Site site, std::size_t width,
                   Word* free) const override;
  void find_options(const Coloring& coloring, Site site, std::size_t width,
                    Word* sets) const override;
  const Word* blocked_by(const Coloring& coloring, Separations::Near near, std::size_t width,
                         Block except, Word* scratch) const override;

 private:
  template <class Action>
  void with_empty_row(const Action& action) const;
  template <class Row>
  void add_taken(Row row, Site site, const Word* own) const;
  template <class Row>
  void add_taken(Row row, const Coloring& coloring, Vertex v) const;
  template <class Row>
  void turn_to_free(Row row, Site site, std::size_t width) const;
  [[nodiscard]] const Word* shadow_of(Separations::Near near, std::size_t width) const;
  void find_blocked(Separations::Near near, std::size_t width, Block except, Word* blocked) const;
  bool cover_anew(const Coloring& coloring, Site site, Vertex but, Word* row) const;

  /// A row for each of the spectrum's widths: the colors at which such a block may start.
  std::vector<Word> starts_;
  /// A row for each site, and whether blocks overlap there, as they may within a decision.
  std::vector<Word> covered_;
  std::vector<std::uint8_t> overlapping_;
  /// For each site, the latest answer of `shadow_of` and its question. A separation of 0 marks it
  /// as out of date.
  mutable std::vector<Word> shadows_;
  mutable std::vector<std::pair<std::uint32_t, std::uint32_t>> shadow_separations_and_widths_;
  mutable std::vector<Word> long_row_;
  mutable std::vector<Word> held_row_;
  mutable ColorSet usable_;
};

}  // namespace chromasim::detail
