#pragma once

#include <optional>

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/sharing/site_sums.hpp"
#include "chromasim/colorer.hpp"

namespace chromasim::detail {

/// Prices the colors of a coloring under sharing, and keeps the sum over all pairs of users.
///
/// A color is *allowed* for a user if it is usable and breaks no separation. Sums are in fixed
/// point, so they do not depend on the order of their terms, and a rollback leaves no trace.
class Costs {
 public:
  using Units = std::int64_t;

  /// `coloring` must have its constraint and its radio.
  Costs(const Coloring& coloring, std::shared_ptr<const Sharing> sharing);

  [[nodiscard]] std::unique_ptr<Costs> clone() const { return std::make_unique<Costs>(*this); }
  [[nodiscard]] const Sharing& sharing() const { return *sharing_; }

  /// Calls `visit(other, link)` once for each user who is linked to `v`. Under a radio, that is
  /// also everyone who hears it or is heard by it.
  template <class Visitor>
  void for_each_link(const Coloring& coloring, Vertex v, const Visitor& visit) const {
    if (!sharing_->by_radio) {
      for_each_neighbor(coloring, v, visit);
      return;
    }
    neighbors_.clear();
    for_each_neighbor(coloring, v, [&](Vertex other, const SharedLink& link) {
      if (link.separation > 0) {
        neighbors_.insert(other);
        visit(other, SharedLink{radio_weight(coloring, v, other), 0, link.separation});
      }
    });
    const auto visit_if_heard = [&](Vertex other) {
      const bool is_new = other != v && !neighbors_.contains(other);
      if (const double weight = is_new ? radio_weight(coloring, v, other) : 0; weight > 0) {
        visit(other, SharedLink{.weight = weight});
      }
    };
    const Graph& graph = coloring.graph();
    if (!sharing_->audible) {
      std::ranges::for_each(graph.vertices(), visit_if_heard);
      return;
    }
    for (const Site site : sharing_->audible->reach(graph.site(v))) {
      for (const Vertex other : graph.occupants(site)) {
        visit_if_heard(other);
      }
    }
  }

  /// What `v` would add to the sum on `color`, which may be `no_color`.
  [[nodiscard]] Units units(const Coloring& coloring, Vertex v, Color color) const;
  [[nodiscard]] double cost(const Coloring& coloring, Vertex v, Color color) const {
    return unit_ * static_cast<double>(units(coloring, v, color));
  }
  [[nodiscard]] bool is_allowed(const Coloring& coloring, Vertex v, Color color) const;
  /// The lowest of the allowed colors of least cost, or `no_color`.
  [[nodiscard]] Color cheapest(const Coloring& coloring, Vertex v) const;

  [[nodiscard]] double sum() const { return unit_ * static_cast<double>(sum_); }
  /// Adds the cost of `v` on `color`, which may be `no_color`, to the sum; or with a `sign` of −1
  /// takes it out. Whoever changes a color, a link or a place must do both.
  void count(const Coloring& coloring, Vertex v, Color color, int sign);

 private:
  __extension__ using WideUnits = __int128;

  template <class Visitor>
  void for_each_neighbor(const Coloring& coloring, Vertex v, const Visitor& visit) const {
    const Graph& graph = coloring.graph();
    if (graph.sites() == nullptr) {
      graph.for_each_neighbor(v, [&](Vertex other) { visit(other, sharing_->link); });
      return;
    }
    const ControlCarriers* const control = coloring.constraint().spectrum().control.get();
    const std::span<const Site> reach = graph.sites()->reach(graph.site(v));
    const std::span<const SharedLink> links = sharing_->links_around(graph.site(v));
    for (std::size_t i = 0; i < reach.size(); ++i) {
      for (const Vertex other : graph.occupants(reach[i])) {
        SharedLink link = links[i];
        if (control != nullptr) {
          link.separation = std::max(
              link.separation, static_cast<std::uint32_t>(control->separation(graph, v, other)));
        }
        if (other != v) {
          visit(other, link);
        }
      }
    }
  }

  void price_by_links(const Coloring& coloring, Vertex v) const;
  /// What each hears of the other on a common color, as a share of its own signal.
  static double radio_weight(const Coloring& coloring, Vertex v, Vertex other);
  [[nodiscard]] Units in_units(double cost) const { return static_cast<Units>(cost * per_unit_); }

  std::shared_ptr<const Sharing> sharing_;
  double unit_;
  double per_unit_;
  WideUnits sum_ = 0;
  std::optional<SiteSums> by_site_;
  mutable std::vector<Units> by_color_;
  mutable ColorSet allowed_;
  mutable VertexSet neighbors_;
};

}  // namespace chromasim::detail

namespace chromasim {

/// Under sharing: gives `v`, if it has no color, the allowed one of least cost. Returns whether it
/// got one now.
bool share_cheapest_color(Coloring& coloring, Vertex v);

}  // namespace chromasim
