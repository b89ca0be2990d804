#pragma once

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/radio/interference.hpp"

namespace chromasim::detail {

/// A `Pairwise` constraint, and admission by SINR: a color is free only if the user, and everyone
/// whom it reaches, would keep their SINR. Its coloring must have a radio.
template <class Pairwise>
class SinrConstraint final : public Pairwise {
 public:
  using Pairwise::free_colors;
  using Pairwise::Pairwise;

  [[nodiscard]] std::unique_ptr<Constraint> clone() const override {
    return std::make_unique<SinrConstraint>(*this);
  }
  [[nodiscard]] bool is_pairwise() const override { return false; }

  void usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const override {
    Pairwise::usable_colors(coloring, v, usable);
    coloring.radio()->keep_audible(v, usable);
  }

  void free_colors(const Coloring& coloring, Vertex v, ColorSet& free) const override {
    find_candidates(coloring, v, free);
    coloring.radio()->keep_admitted(v, free);
  }

  [[nodiscard]] bool is_free(const Coloring& coloring, Vertex v, Color color) const override {
    return Pairwise::is_free(coloring, v, color) && coloring.radio()->admits(v, color);
  }

  Color first_free(const Coloring& coloring, Vertex v, ColorSet& scratch) const override {
    find_candidates(coloring, v, scratch);
    return coloring.radio()->first_admitted(v, scratch);
  }

  void append_others_in_way(const Coloring& coloring, Vertex v, Color color,
                            std::vector<Vertex>& blockers, std::size_t first) const override {
    coloring.radio()->complete_blockers(v, color, blockers, first);
  }

  void count_blockers(const Coloring& coloring, Vertex v, std::vector<int>& counts) const override {
    usable_colors(coloring, v, usable_);
    counts.assign(coloring.colors() + 1, Constraint::unusable);
    usable_.for_each([&](Color color) {
      blockers_.clear();
      coloring.append_blockers(v, color, blockers_);
      counts[color] = static_cast<int>(blockers_.size());
    });
  }

  /// The SINR only adds blockers and takes free colors away, so what fails without it fails with
  /// it.
  bool find_outlook(const Coloring& coloring, Vertex v, std::size_t changes,
                    const ColorSet& unjudged, Outlook& outlook) const override {
    return coloring.radio()->can_hear_every_color(v) &&
           Pairwise::find_outlook(coloring, v, changes, unjudged, outlook);
  }

 private:
  [[nodiscard]] std::span<const Site> sites_in_way(const Coloring& coloring,
                                                   Vertex v) const override {
    const auto reach = Pairwise::sites_in_way(coloring, v);
    sites_.assign(reach.begin(), reach.end());
    for_each_drowning_site(coloring, v, [&](Site site) {
      if (!coloring.graph().sites()->interfere(site, reach.front())) {
        sites_.push_back(site);
      }
    });
    return sites_;
  }

  /// Visits the other sites that alone would deny `v` its SINR. It knows none if the sites are
  /// many.
  static void for_each_drowning_site(const Coloring& coloring, Vertex v, const auto& visit) {
    const std::span<const double> ratios = coloring.radio()->ratios_on_any_color(v);
    const double drowning = coloring.radio()->drowning_ratio(v);
    for (Site site{0}; site < ratios.size(); ++site) {
      if (ratios[site] >= drowning && site != coloring.graph().site(v)) {
        visit(site);
      }
    }
  }

  /// The colors that `Pairwise` leaves, less those held at a site that alone would drown `v`. That
  /// spares most of the sums where cells may reuse a color side by side.
  void find_candidates(const Coloring& coloring, Vertex v, ColorSet& colors) const {
    Pairwise::free_colors(coloring, v, colors);
    const std::span<const double> ratios = coloring.radio()->ratios_on_any_color(v);
    if (ratios.empty() || 4 * colors.size() < ratios.size()) {
      return;  // so few sums cost less than a look at each site
    }
    const auto row = colors.overwrite(colors.words().size());
    for_each_drowning_site(coloring, v, [&](Site site) {
      for (std::size_t i = 0; i < row.size(); ++i) {
        row[i] &= ~coloring.held_at(site)[i];
      }
    });
  }

  mutable std::vector<Site> sites_;
  mutable ColorSet usable_;
  mutable std::vector<Vertex> blockers_;
};

}  // namespace chromasim::detail
