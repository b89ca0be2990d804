#pragma once

#include "algorithms/sharing/packed_links.hpp"

namespace chromasim {

/// An assignment, with what each color would cost each user, kept up to date as users move.
///
/// Each broken rule costs a *penalty* of its own, and each change a *price*. A search may alter
/// both as it goes. All amounts are in the unit of the links.
class CostTable {
 public:
  /// Users without a color in `start` get the cheapest, one after the other. The penalties are at
  /// their highest, and the price is 0. `links` must outlive it.
  CostTable(const PackedLinks& links, const FrozenColors& start);

  /// Gives each user in turn a color that is drawn from the Boltzmann distribution. At a
  /// temperature of 0 that is the cheapest, and on a tie the user stays. Returns how many moved.
  std::size_t sweep(float temperature, std::uint64_t& random_state);
  /// Offers each user to trade colors with a few random neighbors, by the Metropolis rule. A trade
  /// passes over the dear state in which both hold one color.
  void swap_sweep(float temperature, std::uint64_t& random_state);

  /// No rule is worth breaking at this penalty, and none may be higher.
  [[nodiscard]] std::int32_t highest_penalty() const { return 2 * links_->most_cost; }
  [[nodiscard]] std::int32_t penalty(std::size_t rule) const { return penalties_[rule]; }
  void set_penalty(std::size_t rule, std::int32_t penalty);
  void set_penalties(std::int32_t penalty);
  void set_price(std::int32_t price);
  /// Moves each user to its color in `assigned`.
  void restore(const FrozenColors& assigned);

  [[nodiscard]] const FrozenColors& assigned() const { return assigned_; }
  [[nodiscard]] std::size_t changes() const { return changes_; }
  /// It looks at every user and rule. Its interference is rounded.
  [[nodiscard]] Score score() const;

 private:
  [[nodiscard]] std::size_t cell(std::uint32_t v, std::uint32_t color) const {
    return v * stride_ + links_->reach + color - 1;
  }
  [[nodiscard]] std::size_t is_change(std::uint32_t v, std::uint32_t color) const {
    return current_[v] != 0 && color != current_[v] ? 1 : 0;
  }
  [[nodiscard]] std::uint32_t draw(std::uint32_t v, float temperature, const float* noise) const;
  std::size_t draw_all(float temperature, std::uint64_t& random_state);
  [[nodiscard]] std::int64_t link_cost(const PackedLinks::WindowLink& link,
                                       std::size_t offset) const;
  void swap_if_allowed(std::uint32_t v, std::uint32_t other);
  void move(std::uint32_t v, std::uint32_t color);
  void update_neighbors(std::uint32_t v, std::uint32_t from, std::uint32_t to);

  const PackedLinks* links_;
  /// The colors, rounded up to whole vectors; and that with room for the windows at both ends.
  std::size_t padded_colors_;
  std::size_t stride_;
  std::vector<std::int32_t> costs_;
  std::vector<std::int32_t> penalties_;  // by rule
  std::vector<std::uint32_t> movable_;
  /// Those who cannot use their current color. They may keep it, at the highest penalty.
  std::vector<std::uint32_t> barred_from_current_;
  FrozenColors assigned_;
  FrozenColors current_;
  std::size_t max_changes_;
  std::size_t changes_ = 0;
  std::int32_t price_ = 0;
};

}  // namespace chromasim
