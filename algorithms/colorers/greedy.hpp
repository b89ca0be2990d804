#pragma once

#include <memory>

#include "algorithms/builtin.hpp"
#include "algorithms/colorers/admission.hpp"
#include "algorithms/colorers/quick_pass.hpp"
#include "algorithms/colorers/repacking.hpp"

namespace chromasim {

/// One greedy pass over the offered users, helped by a recoloring.
class GreedyColorer final : public Colorer {
 public:
  GreedyColorer(GreedyPass pass, std::unique_ptr<Recoloring> recoloring, const Settings& settings)
      : pass_(std::move(pass)),
        quick_pass_(pass_),
        recoloring_(std::move(recoloring)),
        admission_(settings) {
    if (settings.flag("repack")) {
      repacking_.emplace();
    }
  }

  void decide(Decision& decision) override;
  void notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) override;

 private:
  void run_pass(Decision& decision);

  GreedyPass pass_;
  QuickPass quick_pass_;
  std::unique_ptr<Recoloring> recoloring_;
  Admission admission_;
  std::optional<Repacking> repacking_;
};

}  // namespace chromasim
