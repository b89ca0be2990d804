#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/recolorings/touched.hpp"

namespace chromasim {

/// Keeps the changes so far within a number for each arrival so far.
class ChangeBudget {
 public:
  explicit ChangeBudget(double per_arrival) : per_arrival_(per_arrival) {}

  /// Counts the users who are offered for the first time.
  void earn(const Decision& decision) {
    for (const Vertex v : decision.offered) {
      const std::uint64_t seniority = decision.graph.seniority(v);
      if (seniority >= next_seniority_ && !decision.moved.contains(v)) {
        next_seniority_ = seniority + 1;
        ++arrivals_;
      }
    }
  }

  /// The users who are there from the start are no arrivals, and earn nothing.
  void pass_over_first(std::size_t users) {
    next_seniority_ = std::max<std::uint64_t>(next_seniority_, users);
  }

  [[nodiscard]] bool affords(std::int64_t changes) const {
    return static_cast<double>(spent_ + changes) <= per_arrival_ * static_cast<double>(arrivals_);
  }

  /// How many more changes it affords now.
  [[nodiscard]] std::size_t left() const {
    const double earned = std::min(per_arrival_ * static_cast<double>(arrivals_), 1e18);
    return std::max<std::int64_t>(static_cast<std::int64_t>(earned) - spent_, 0);
  }

  /// Runs `action`, and undoes it unless its changes can be paid for.
  void spend_on(Decision& decision, const auto& action) {
    const Coloring::Mark mark = decision.coloring.mark();
    action();
    if (const std::int64_t changes = changes_since(decision, mark, steps_); affords(changes)) {
      spent_ += changes;
    } else {
      decision.coloring.roll_back(mark);
    }
  }

 private:
  double per_arrival_;
  std::uint64_t next_seniority_ = 0;
  std::uint64_t arrivals_ = 0;
  std::int64_t spent_ = 0;
  std::vector<Coloring::Step> steps_;
};

}  // namespace chromasim
