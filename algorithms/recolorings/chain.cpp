#include <algorithm>

#include "algorithms/builtin.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/recolorings/chain_search.hpp"
#include "algorithms/recolorings/retry_pace.hpp"

namespace chromasim {
namespace {

/// In a cluster, a user who needs more than one change waits until all have had their turn. By then
/// others have been colored or changed, and moving them again costs nothing.
class ChainRecoloring final : public Recoloring {
 public:
  explicit ChainRecoloring(const Settings& settings) : search_(settings) {}

  void start(Decision& decision) override {
    postponed_.clear();
    pace_.advance(decision);
  }

  void admit(Decision& decision, Vertex v) override {
    if (!pace_.is_due(decision, v)) {
      return;
    }
    if (decision.offered.size() == 1) {
      search_.admit(decision, v, search_.max_changes());
    } else if (search_.admit(decision, v, 1) == ChainSearch::Result::failed) {
      postponed_.emplace_back(degree(v, decision.graph), decision.graph.id(v), v);
    }
  }

  void finish(Decision& decision, GreedyPass& /*pass*/) override {
    std::sort(postponed_.begin(), postponed_.end());
    for (int round = 0; round < 2; ++round) {
      const std::size_t colored = decision.coloring.colored();
      for (const auto& [links, id, v] : postponed_) {
        if (decision.coloring.of(v) == no_color) {
          search_.admit(decision, v, search_.max_changes());
        }
      }
      if (decision.coloring.colored() == colored) {
        break;
      }
    }
    if (decision.offered.size() > 1) {
      search_.undo_changes(decision);
    }
  }

 private:
  ChainSearch search_;
  RetryPace pace_;
  std::vector<std::tuple<std::size_t, UserId, Vertex>> postponed_;  // the lowest degree goes first
};

}  // namespace

PartType<Recoloring> chain_recoloring() {
  return {
      .name = "chain",
      .help = "Admits a blocked user by displacing as few others as possible.",
      .parameters = ChainSearch::parameters(),
      .make = [](const Settings& settings) { return std::make_unique<ChainRecoloring>(settings); }};
}

}  // namespace chromasim
