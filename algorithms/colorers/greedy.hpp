#pragma once

#include <memory>

#include "algorithms/builtin.hpp"
#include "algorithms/colorers/admission.hpp"
#include "algorithms/colorers/budgeted_recoloring.hpp"
#include "algorithms/colorers/quick_pass.hpp"
#include "algorithms/colorers/repacking.hpp"
#include "algorithms/recolorings/search.hpp"

namespace chromasim {

/// One greedy pass over the offered users, helped by a recoloring.
class GreedyColorer final : public Colorer {
 public:
  GreedyColorer(GreedyPass pass, std::unique_ptr<Recoloring> recoloring, const Settings& settings)
      : pass_(std::move(pass)),
        quick_pass_(pass_),
        recoloring_(std::move(recoloring)),
        budget_(settings.has("change_budget")
                    ? std::make_unique<ChangeBudget>(settings.real("change_budget"))
                    : nullptr),
        admission_(settings, budget_.get()),
        skips_stuck_(settings.text("recolor") == "none" && admission_.is_open() &&
                     quick_pass_.has_fast_paths()),
        shares_at_once_(settings.text("recolor") == "none" ||
                        dynamic_cast<InterferenceSearch*>(recoloring_.get()) != nullptr) {
    if (settings.flag("repack")) {
      repacking_.emplace();
    }
    if (auto* const search = dynamic_cast<InterferenceSearch*>(recoloring_.get());
        search != nullptr && budget_) {
      search->keep_within(*budget_);
    }
    if (budget_) {
      recoloring_ = std::make_unique<BudgetedRecoloring>(std::move(recoloring_), *budget_);
    }
  }

  void decide(Decision& decision) override;
  void notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) override;
  void notice_color(const Graph& graph, const Coloring& coloring, Vertex v, Color from) override;

 private:
  void repack(Decision& decision, Repacking& repacking);
  void serve(Decision& decision);
  void serve_those_with_free_color(const Decision& decision);
  void run_pass(Decision& decision);
  void serve_with_sharing(Decision& decision);

  GreedyPass pass_;
  QuickPass quick_pass_;
  std::unique_ptr<Recoloring> recoloring_;
  std::unique_ptr<ChangeBudget> budget_;
  Admission admission_;
  /// Whether a user who has no free color may as well not be offered.
  bool skips_stuck_;
  /// Under sharing: whether such a user shares a color in its turn, or waits for the recoloring.
  bool shares_at_once_;
  std::vector<Vertex> with_free_color_;
  ColorSet scratch_;
  std::optional<Repacking> repacking_;
};

}  // namespace chromasim
