#pragma once

#include "algorithms/colorers/change_budget.hpp"
#include "algorithms/recolorings/shift_search.hpp"
#include "chromasim/parts.hpp"

namespace chromasim {

Parameter guard_parameter();

/// Refuses users who could be colored, to keep room for others. It never refuses a hand-off.
class Admission {
 public:
  static std::vector<Parameter> parameters();
  /// `budget` may be null, and must outlive it.
  Admission(const Settings& settings, const ChangeBudget* budget);

  [[nodiscard]] bool is_open() const { return guard_ == 0 && !max_harm_; }
  /// It is the turn of `v`.
  bool admits(Decision& decision, const Cluster& cluster, Vertex v);

 private:
  /// Whether more than `guard_` colors are free for `v`, or could be made so within the budget.
  bool passes_guard(Coloring& coloring, Vertex v, std::size_t free);
  /// How many of those still to be served the best of its free colors would cost, as an estimate.
  double least_harm(const Cluster& cluster, Vertex v);
  void add_harm(const ColorSet& options, std::size_t rivals);

  std::size_t guard_;
  const ChangeBudget* budget_;
  /// The most changes for each color that the guard counts beyond the free ones.
  std::size_t max_shifts_ = 0;
  std::unique_ptr<ShiftSearch> shifts_;
  std::optional<double> max_harm_;
  std::vector<std::uint64_t> harms_;  // by color, in fixed point so that their order is moot
  ColorSet options_;
};

}  // namespace chromasim
