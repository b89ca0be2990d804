#pragma once

#include <algorithm>
#include <memory>
#include <tuple>
#include <vector>

#include "algorithms/colorers/change_budget.hpp"
#include "chromasim/parts.hpp"

namespace chromasim {

/// Any recoloring, held to a budget. Where that is short of a change for each user of a cluster,
/// the blocked ones wait until all have had their turn. Then those of low degree go first, since
/// they cost later users the least.
class BudgetedRecoloring final : public Recoloring {
 public:
  BudgetedRecoloring(std::unique_ptr<Recoloring> inner, ChangeBudget& budget)
      : inner_(std::move(inner)), budget_(&budget) {}

  void start(Decision& decision) override {
    postponed_.clear();
    budget_->earn(decision);
    budget_->spend_on(decision, [&] { inner_->start(decision); });
  }

  void admit(Decision& decision, Vertex v) override {
    if (decision.offered.size() > 1 && !decision.moved.contains(v) &&
        !budget_->affords(std::ssize(decision.offered))) {
      postponed_.emplace_back(decision.graph.degree(v), decision.graph.id(v), v);
    } else {
      admit_now(decision, v);
    }
  }

  void finish(Decision& decision, GreedyPass& pass) override {
    std::ranges::sort(postponed_);
    for (const auto& [links, id, v] : postponed_) {
      decision.coloring.free_colors(v, free_);
      if (free_.empty()) {
        admit_now(decision, v);
      } else {
        decision.coloring.assign(v, free_.first());
      }
    }
    budget_->spend_on(decision, [&] { inner_->finish(decision, pass); });
  }

 private:
  void admit_now(Decision& decision, Vertex v) {
    // Only users who got their color in this decision can move for nothing.
    if (budget_->affords(1) || decision.coloring.mark() > 0) {
      budget_->spend_on(decision, [&] { inner_->admit(decision, v); });
    }
  }

  std::unique_ptr<Recoloring> inner_;
  ChangeBudget* budget_;
  std::vector<std::tuple<std::size_t, UserId, Vertex>> postponed_;
  ColorSet free_;
};

}  // namespace chromasim
