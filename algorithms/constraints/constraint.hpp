#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "algorithms/constraints/color_bits.hpp"
#include "algorithms/core/graph_views.hpp"

namespace chromasim {

/// What would come of displacing the holders of each color, found for all colors at once.
struct Outlook {
  /// The colors that are worth a try.
  ColorSet promising;
  /// The colors whose holders would use up all changes, while one of them has no free color.
  ColorSet futile;
  /// Whether some usable color has too many holders.
  bool exceeds_change_limit = false;
};

namespace detail {

/// Says which colors are free for a user or at a site, and who stands in the way of the others.
///
/// Every coloring has one of its own, and the colorers ask it without knowing its kind. This base
/// keeps the *open* colors: those that are neither barred nor under an outage. A color is *usable*
/// for a user whose block may start there and is open, and *free* if nobody is in the way either.
///
/// A `Word*` is a set of colors with `words()` words. To add a kind, derive a class and choose it
/// in `make_constraint`.
class Constraint {
 public:
  /// Stands for an unusable color among counts of blockers.
  static constexpr int unusable = std::numeric_limits<int>::max() / 2;

  explicit Constraint(std::shared_ptr<const Spectrum> spectrum);
  virtual ~Constraint() = default;
  [[nodiscard]] virtual std::unique_ptr<Constraint> clone() const = 0;

  [[nodiscard]] const Spectrum& spectrum() const { return *spectrum_; }
  /// The length of a set of colors. It is even, so that words can be read in pairs.
  [[nodiscard]] std::size_t words() const { return words_; }
  /// Whether unequal colors can conflict, because of separations or wide users.
  [[nodiscard]] bool has_spacing() const { return has_spacing_; }
  /// Whether every conflict is between two neighbors. If not, several users together may keep a
  /// color from a user with whom none is linked.
  [[nodiscard]] virtual bool is_pairwise() const { return true; }
  /// The colors that some site may use, outages aside.
  [[nodiscard]] const ColorSet& palette() const { return palette_; }
  /// The open colors at `site`, which is `no_site` in a graph without any.
  [[nodiscard]] const Word* open(Site site) const { return &open_[site.value() * open_stride_]; }

  /// Whether a user at `site` could hold `block` if it were alone.
  [[nodiscard]] bool is_usable(Site site, Block block) const {
    const ColorRange range{block.lowest, block.lowest + block.width - 1};
    return range.last <= spectrum_->colors && count_within(open(site), range) == block.width &&
           (!spectrum_->aligned || (block.lowest - 1) % block.width == 0);
  }

  /// Begins or ends an outage of `color` at one of `sites` sites, or at all for `no_site`.
  void set_outage(Color color, Site site, std::size_t sites, bool begins);
  /// Whether it keeps state, and so needs `notice_color`.
  [[nodiscard]] virtual bool listens() const = 0;
  /// `v` has just changed from the color `from` to the one that it has now.
  virtual void notice_color(const Coloring& coloring, Vertex v, Color from) = 0;

  // Questions about a user, whose own color never stands in its way.

  virtual void usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const = 0;
  virtual void free_colors(const Coloring& coloring, Vertex v, ColorSet& free) const = 0;
  [[nodiscard]] virtual bool is_free(const Coloring& coloring, Vertex v, Color color) const = 0;
  /// The lowest free color, or `no_color`. `scratch` is overwritten.
  virtual Color first_free(const Coloring& coloring, Vertex v, ColorSet& scratch) const {
    free_colors(coloring, v, scratch);
    return scratch.next(no_color, no_color);
  }
  /// Adds the neighbors who keep `v` from taking `color`.
  virtual void append_neighbors_in_way(const Coloring& coloring, Vertex v, Color color,
                                       std::vector<Vertex>& blockers) const = 0;
  /// `blockers` holds those neighbors from position `first` on. Adds whoever else must go.
  virtual void append_others_in_way(const Coloring& /*coloring*/, Vertex /*v*/, Color /*color*/,
                                    std::vector<Vertex>& /*blockers*/,
                                    std::size_t /*first*/) const {}
  /// Sets `counts[c]`, for c from 1 to k, to the number of users in the way, or to `unusable`.
  virtual void count_blockers(const Coloring& coloring, Vertex v,
                              std::vector<int>& counts) const = 0;
  /// For `v`, who has no free color and may cause `changes` changes, one for each user displaced.
  /// The colors of `unjudged` count as promising. Returns false if it has no
  /// quicker way to tell than trying each color.
  virtual bool find_outlook(const Coloring& /*coloring*/, Vertex /*v*/, std::size_t /*changes*/,
                            const ColorSet& /*unjudged*/, Outlook& /*outlook*/) const {
    return false;
  }

  // Questions about a newcomer of some width at a site. They leave out what depends on who it is:
  // its SINR, and whether it is a control carrier. `SiteOptions` keeps the answers.

  virtual void free_colors(const Coloring& coloring, Site site, std::size_t width,
                           Word* free) const = 0;
  /// Writes sets to `sets`, one after the other: the free colors, and the usable ones that exactly
  /// one site blocks. With spacing, the same two follow for a newcomer who is alone at its site.
  virtual void find_options(const Coloring& coloring, Site site, std::size_t width,
                            Word* sets) const = 0;
  /// The colors that the users at `near` block, but for one who holds `except`. The set may be
  /// written to `scratch`. It may hold `except` all the same if there is no spacing.
  virtual const Word* blocked_by(const Coloring& coloring, Separations::Near near,
                                 std::size_t width, Block except, Word* scratch) const = 0;

  /// Calls `visit(color)` for each color from 1 to k that is not open at `site`.
  template <class Visitor>
  void for_each_closed(Site site, const Visitor& visit) const {
    if (!may_have_closed_colors_) {
      return;
    }
    for_each_word_of({1, spectrum_->colors}, [&](std::size_t i, Word mask) {
      for_each_bit<Color>(mask & ~open(site)[i], i, visit);
    });
  }

  /// Calls `visit(near)` for `site` and each site that interferes with it.
  template <class Visitor>
  void for_each_near(const SiteGraph& sites, Site site, const Visitor& visit) const {
    if (has_spacing_) {
      std::ranges::for_each(spectrum_->separations->around(site), visit);
      return;
    }
    for (const Site near : sites.reach(site)) {
      visit(Separations::Near{near, 1});
    }
  }

  /// The least distance between the colors of two sites, or 0 if they do not interfere.
  [[nodiscard]] std::size_t separation(const SiteGraph& sites, Site a, Site b) const {
    return has_spacing_ ? spectrum_->separations->between(a, b)
                        : std::size_t{sites.interfere(a, b)};
  }

  /// Calls `visit(neighbor, separation)` for each neighbor of `v`.
  template <class Visitor>
  void for_each_separation(const Graph& graph, Vertex v, const Visitor& visit) const {
    if (!has_spacing_ || graph.sites() == nullptr) {
      const std::size_t separation = has_spacing_ ? spectrum_->link_separation : 1;
      for (const Vertex neighbor : neighbors_of(v, graph)) {
        visit(neighbor, separation);
      }
      return;
    }
    const ControlCarriers* const control = spectrum_->control.get();
    for (const auto [site, separation] : spectrum_->separations->around(graph.site(v))) {
      for (const Vertex neighbor : graph.occupants(site)) {
        if (neighbor != v) {
          const std::size_t raised =
              control != nullptr ? control->separation(graph, v, neighbor) : 0;
          visit(neighbor, std::max<std::size_t>(separation, raised));
        }
      }
    }
  }

  /// Calls `visit(neighbor, range)` for each colored neighbor, with the colors that it keeps `v`
  /// from taking.
  template <class Visitor>
  void for_each_blocker(const Coloring& coloring, Vertex v, const Visitor& visit) const {
    const Graph& graph = coloring.graph();
    if (!has_spacing_) {
      graph.for_each_neighbor(v, [&](Vertex neighbor) {
        if (const Color held = coloring.of(neighbor); held != no_color) {
          visit(neighbor, ColorRange{held, held});
        }
      });
      return;
    }
    const std::size_t width = graph.width(v);
    for_each_separation(graph, v, [&](Vertex neighbor, std::size_t separation) {
      if (const Color held = coloring.of(neighbor); held != no_color) {
        visit(neighbor,
              too_near({held, graph.width(neighbor)}, separation, width, coloring.colors()));
      }
    });
  }

 protected:
  /// The sites whose holder of a color is sure to keep `v`, who is at a site, from taking it.
  [[nodiscard]] virtual std::span<const Site> sites_in_way(const Coloring& coloring,
                                                           Vertex v) const {
    return coloring.graph().sites()->reach(coloring.graph().site(v));
  }

 private:
  std::shared_ptr<const Spectrum> spectrum_;
  std::uint32_t words_;
  bool has_spacing_;
  bool may_have_closed_colors_ = false;
  ColorSet palette_;
  /// One set for all sites, with a stride of 0, until they differ.
  std::vector<Word> open_;
  std::uint32_t open_stride_;
};

/// The constraint of the graph, the spectrum rules and, if `admits_by_sinr`, the SINR. Without a
/// `spectrum`, all `colors` are open and neighbors only have to differ.
std::unique_ptr<Constraint> make_constraint(const Graph& graph, std::size_t colors,
                                            std::shared_ptr<const Spectrum> spectrum,
                                            bool admits_by_sinr);

}  // namespace detail

using detail::Constraint;

}  // namespace chromasim
