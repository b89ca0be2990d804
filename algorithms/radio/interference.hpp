#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "algorithms/radio/holder_grid.hpp"
#include "algorithms/radio/radio_links.hpp"
#include "algorithms/radio/site_emissions.hpp"
#include "chromasim/index_set.hpp"

namespace chromasim::detail {

/// The summed interference at each colored user's receiver, kept up to date as colors change.
///
/// Power and noise are for each color. A sum is the noise and interference in the mean over the
/// user's colors, as a share of its wanted power on one. It is in fixed point, so that a term that
/// is taken out leaves no trace, in whatever order. Under full load the sites send whatever their
/// users do, so a sum has no terms from other users. Where users take turns, it has a term for each
/// color on which another site sends, however many hold it there.
class Interference {
 public:
  using Sum = std::int64_t;
  /// The sum at an SINR of 0 dB.
  static constexpr double unit = 0x1p36;

  /// No user may be wider than `widest`.
  Interference(std::shared_ptr<const Radio> radio, std::size_t colors, std::size_t widest,
               std::uint64_t seed);
  [[nodiscard]] std::unique_ptr<Interference> clone() const {
    return std::make_unique<Interference>(*this);
  }
  [[nodiscard]] const RadioLinks& links() const { return links_; }

  /// Whether the SINR decides which colors are free, and is not only recorded.
  [[nodiscard]] bool decides_admission() const { return radio_->admits; }

  /// Places a newcomer, at `site` or else `at` that place.
  void add(Vertex v, UserId id, std::size_t width, Site site, Point2 at);
  /// The user keeps its color, whatever that does to it and to the others.
  void move(Vertex v, Site site, Point2 at);
  void move(Vertex v, const Reception& reception);
  void recolor(Vertex v, Color color);
  /// For a user without a color.
  void set_width(Vertex v, std::size_t width) {
    users_[v].width = static_cast<std::uint32_t>(width);
    links_.set_width(v, width);
  }

  /// Whether it is sure that `v` would have its SINR on any color if it were the only user.
  [[nodiscard]] bool can_hear_every_color(Vertex v) const {
    return !radio_->color_powers && noise_at(v) <= max_tolerable_sum_;
  }
  /// Removes the colors on which it would not have it even then.
  void keep_audible(Vertex v, ColorSet& colors) const;
  /// The `ratios` of its links, if they are the same on every color. Otherwise it is empty.
  [[nodiscard]] std::span<const double> ratios_on_any_color(Vertex v) const {
    return radio_->color_powers ? std::span<const double>() : links_.ratios(v);
  }
  /// A sender with this `ratio` or more, on any color of `v`, denies it its SINR with no help from
  /// others.
  [[nodiscard]] double drowning_ratio(Vertex v) const {
    return static_cast<double>(max_tolerable_sum_ + 1 - noise_at(v)) * users_[v].width / unit;
  }
  /// Whether `v`, and everyone whom it would reach, would keep their SINR if it took `color`.
  [[nodiscard]] bool admits(Vertex v, Color color) const;
  /// Removes the colors that `admits` refuses.
  void keep_admitted(Vertex v, ColorSet& colors) const;
  /// The lowest of `colors` that it would keep, or `no_color`.
  [[nodiscard]] Color first_admitted(Vertex v, const ColorSet& colors) const;
  /// Adds to `blockers`, from `first` on, until `v` could take `color` if all those were gone: its
  /// strongest interferers, then those whom it would push below their SINR.
  void complete_blockers(Vertex v, Color color, std::vector<Vertex>& blockers,
                         std::size_t first) const;

  /// What the others would send into the receiver of `v` on `color`, in milliwatts a color.
  [[nodiscard]] double milliwatts(Vertex v, Color color) const;
  /// The SINR that `v` would have on `color`, as a plain ratio.
  [[nodiscard]] double sinr(Vertex v, Color color) const {
    return links_.signal(v) * power_share(v, color) / (milliwatts(v, color) + radio_->noise);
  }
  /// The share of its site's power with which `v` would be served on `color`. It is above 0.
  [[nodiscard]] double power_share(Vertex v, Color color) const;

  // For a colored user.
  [[nodiscard]] Sum sum(Vertex v) const { return users_[v].sum; }
  [[nodiscard]] bool is_impaired(Vertex v) const { return sum(v) > max_tolerable_sum_; }
  /// The two parts of its sum, as plain shares of its wanted power. The noise has no cap here.
  [[nodiscard]] double noise_share(Vertex v) const {
    return radio_->noise / (links_.signal(v) * power_share(v, users_[v].color));
  }
  [[nodiscard]] double interference_share(Vertex v) const;
  /// Its SINR, as a plain ratio. The sum alone is too coarse for that where it is very small, and
  /// is capped where it is very large.
  [[nodiscard]] double present_sinr(Vertex v) const {
    const auto own = static_cast<double>(sum(v));
    return own >= 0x1p20 && own < 0x1p46 ? unit / own
                                         : 1 / (interference_share(v) + noise_share(v));
  }
  /// If the radio lists changes: adds to `users` those whose sum has been touched since the last
  /// call. Some may have lost their color since.
  void take_changes(std::vector<Vertex>& users) const;
  /// How often a move has pushed another user below its SINR.
  [[nodiscard]] std::uint64_t disturbed() const { return disturbed_; }

 private:
  /// The coupling of two narrow users on one color, as a type, which spares the arithmetic.
  struct SameColor {
    operator double() const { return 1; }
  };

  /// How a user and another couple: into the user's receiver, and out to the other's.
  template <class Coupling>
  struct Couplings {
    Coupling inward;
    Coupling outward;
  };

  struct User {
    Sum sum = 0;
    Color color = no_color;
    std::uint32_t width = 1;
    Site site = no_site;
    std::uint32_t tile = 0;
  };

  void list_change(Vertex v) {
    if (radio_->lists_changes && std::exchange(is_listed_[v], 1) == 0) [[unlikely]] {
      changes_.push_back(v);
    }
  }

  template <class Relocation>
  void relocate(Vertex v, Site site, const Relocation& move_link);
  template <class Visitor>
  bool all_near(Vertex v, Color color, const HolderGrid::Tiles& tiles, const Visitor& holds) const;
  template <class Visitor>
  void for_each_near(Vertex v, Color color, const Visitor& visit) const;
  template <class Visitor>
  void switch_on(Vertex v, Color color, const Visitor& on_impaired);
  template <class Visitor>
  void switch_off(Vertex v, const Visitor& on_relieved);
  template <class Visitor>
  void add_to_sum(Vertex v, Sum term, const Visitor& on_crossing);
  template <class Visitor>
  void switch_site(Vertex v, Color color, int sign, const Visitor& on_crossing);
  template <class Visitor>
  void for_each_emission(Vertex v, Color color, const Visitor& visit) const;
  [[nodiscard]] double emission_ratio(Site from, Color sent, Vertex to, Color held) const;
  [[nodiscard]] double emission_coupling(Site from, Color sent, Vertex to, Color held) const;
  [[nodiscard]] bool admits(Vertex v, Color color, const HolderGrid::Tiles& tiles, Sum own) const;
  [[nodiscard]] double coupling(Vertex v, Color color, Vertex other) const;
  [[nodiscard]] Couplings<double> couplings(Vertex v, Color color, Vertex other) const;
  [[nodiscard]] double mean_ratio(Vertex from, Vertex to, double coupling) const;
  [[nodiscard]] double mean_ratio(Vertex from, Vertex to, SameColor coupling) const;
  template <class Coupling>
  [[nodiscard]] Sum term(Vertex from, Vertex to, Coupling coupling) const;
  [[nodiscard]] Sum present_term(Vertex from, Vertex to) const;
  [[nodiscard]] Sum noise_at(Vertex v) const;
  [[nodiscard]] double load_ratio(Vertex v, Color color) const;
  [[nodiscard]] Sum sum_alone(Vertex v, Color color) const;

  std::shared_ptr<const Radio> radio_;
  std::size_t colors_;
  std::size_t widest_;
  /// The largest sum that meets the threshold.
  Sum max_tolerable_sum_;
  RadioLinks links_;
  HolderGrid grid_;
  /// The usual case: only users of equal color meet, and the tiles alone list them.
  bool is_plain_;
  std::vector<User> users_;  // by vertex
  std::uint64_t disturbed_ = 0;
  std::vector<Vertex> relieved_;
  /// Set where users take turns, and the sites are not fully loaded.
  std::optional<SiteEmissions> emissions_;
  // Reading these empties them, which changes no sum.
  mutable std::vector<Vertex> changes_;
  mutable std::vector<std::uint8_t> is_listed_;  // by vertex
};

}  // namespace chromasim::detail
