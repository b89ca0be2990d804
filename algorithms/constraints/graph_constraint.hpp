#pragma once

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/constraints/held_colors.hpp"
#include "algorithms/constraints/hub_counts.hpp"

namespace chromasim::detail {

/// Neighbors must hold different colors, and open ones.
///
/// `SpacingConstraint` would give the same answers. This one is quicker, since it reads the bits
/// in which the coloring keeps the colors held at each site.
class GraphConstraint : public Constraint {
 public:
  /// `sites` is null in a graph without any.
  GraphConstraint(std::shared_ptr<const Spectrum> spectrum, const SiteGraph* sites);

  [[nodiscard]] std::unique_ptr<Constraint> clone() const override {
    return std::make_unique<GraphConstraint>(*this);
  }
  [[nodiscard]] bool listens() const override { return !hubs_.empty(); }
  void notice_color(const Coloring& coloring, Vertex v, Color from) override;

  void usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const override;
  void free_colors(const Coloring& coloring, Vertex v, ColorSet& free) const override;
  [[nodiscard]] bool is_free(const Coloring& coloring, Vertex v, Color color) const override;
  void append_neighbors_in_way(const Coloring& coloring, Vertex v, Color color,
                               std::vector<Vertex>& blockers) const override {
    coloring.append_holders(v, color, blockers);
  }
  void count_blockers(const Coloring& coloring, Vertex v, std::vector<int>& counts) const override;
  bool find_outlook(const Coloring& coloring, Vertex v, std::size_t changes,
                    const ColorSet& unjudged, Outlook& outlook) const override;

  void free_colors(const Coloring& coloring, Site site, std::size_t width,
                   Word* free) const override;
  void find_options(const Coloring& coloring, Site site, std::size_t width,
                    Word* sets) const override;
  const Word* blocked_by(const Coloring& coloring, Separations::Near near, std::size_t /*width*/,
                         Block /*except*/, Word* /*scratch*/) const override {
    return coloring.held_at(near.site).data();
  }

 private:
  HubCounts hubs_;
  mutable std::vector<ColorPair> more_than_;  // by a number of holders: the colors that have more
};

}  // namespace chromasim::detail
