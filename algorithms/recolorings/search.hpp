#pragma once

#include "algorithms/colorers/change_budget.hpp"
#include "chromasim/parts.hpp"

namespace chromasim {

/// Under sharing: anneals the users around the offered ones, to lower the interference plus the
/// price of the changes.
class InterferenceSearch final : public Recoloring {
 public:
  explicit InterferenceSearch(const Settings& settings);

  /// It then plans no more changes than that allows. `budget` must outlive it.
  void keep_within(const ChangeBudget& budget) { budget_ = &budget; }

  void finish(Decision& decision, GreedyPass& pass) override;

 private:
  void find_region(const Decision& decision);

  std::optional<double> change_price_;
  std::size_t sweeps_;
  std::size_t most_users_;
  const ChangeBudget* budget_ = nullptr;
  std::vector<Vertex> region_;
  VertexSet in_region_;
};

}  // namespace chromasim
