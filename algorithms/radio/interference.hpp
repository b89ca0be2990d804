#pragma once

#include <memory>
#include <vector>

#include "algorithms/radio/holder_grid.hpp"
#include "algorithms/radio/radio_links.hpp"
#include "chromasim/index_set.hpp"

namespace chromasim::detail {

/// The summed interference at each colored user's receiver, kept up to date as colors change.
///
/// A sum is a share of the user's wanted power, noise included. It is in fixed point, so that a
/// term that is taken out leaves no trace, in whatever order.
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

  /// Places a newcomer, at `site` or else `at` that place.
  void add(Vertex v, UserId id, std::size_t width, Site site, Point2 at);
  /// The user keeps its color, whatever that does to it and to the others.
  void move(Vertex v, Site site, Point2 at);
  void recolor(Vertex v, Color color);

  /// Whether the noise alone leaves `v` its SINR.
  [[nodiscard]] bool can_hear(Vertex v) const { return noise_at(v) <= most_; }
  /// A sender with this `ratio` or more denies `v` its SINR, with no help from others.
  [[nodiscard]] double drowning_ratio(Vertex v) const {
    return static_cast<double>(most_ + 1 - noise_at(v)) / unit;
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

  /// What the others would send into the receiver of `v` on `color`, in milliwatts.
  [[nodiscard]] double milliwatts(Vertex v, Color color) const;
  [[nodiscard]] double noise() const { return radio_->noise; }

  // For a colored user.
  [[nodiscard]] Sum sum(Vertex v) const { return users_[v].sum; }
  [[nodiscard]] bool is_impaired(Vertex v) const { return sum(v) > most_; }
  /// How often a move has pushed another user below its SINR.
  [[nodiscard]] std::uint64_t disturbed() const { return disturbed_; }

 private:
  struct User {
    Sum sum = 0;
    Color color = no_color;
    std::uint32_t width = 1;
    std::uint32_t tile = 0;
  };

  template <class Visitor>
  bool all_near(Vertex v, Color color, const HolderGrid::Tiles& tiles, const Visitor& holds) const;
  template <class Visitor>
  void for_each_near(Vertex v, Color color, const Visitor& visit) const;
  template <class Visitor>
  void switch_on(Vertex v, Color color, const Visitor& on_impaired);
  template <class Visitor>
  void switch_off(Vertex v, const Visitor& on_relieved);
  [[nodiscard]] bool admits(Vertex v, Color color, const HolderGrid::Tiles& tiles, Sum own) const;
  [[nodiscard]] double leakage(Vertex from, Color color, Vertex to) const;
  [[nodiscard]] Sum term(Vertex from, Vertex to, double leakage) const;
  [[nodiscard]] Sum present_term(Vertex from, Vertex to) const;
  [[nodiscard]] Sum noise_at(Vertex v) const;

  std::shared_ptr<const Radio> radio_;
  std::size_t colors_;
  std::size_t widest_;
  /// The largest sum that meets the threshold.
  Sum most_;
  RadioLinks links_;
  HolderGrid grid_;
  std::vector<User> users_;  // by vertex
  std::uint64_t disturbed_ = 0;
  std::vector<Vertex> relieved_;
};

}  // namespace chromasim::detail
