#include "algorithms/builtin.hpp"
#include "algorithms/recolorings/chain_search.hpp"
#include "algorithms/recolorings/ejection.hpp"
#include "algorithms/recolorings/kempe.hpp"
#include "algorithms/recolorings/region.hpp"
#include "algorithms/recolorings/retry_pace.hpp"
#include "algorithms/recolorings/touched.hpp"

namespace chromasim {
namespace {

/// Tries the cheapest way first: a chain, a Kempe swap, then a local search of the region.
///
/// Kempe swaps and TabuCol count on only equal colors conflicting. Where unequal ones can, the
/// users whom no chain admits wait until all have had their turn, and share one ejection search.
class DeepRecoloring final : public Recoloring {
 public:
  explicit DeepRecoloring(const Settings& settings)
      : chain_(settings),
        most_users_(settings.count("region")),
        moves_(settings.count("search_moves")),
        most_changes_(static_cast<std::int64_t>(settings.count("search_changes"))),
        kempe_(most_users_) {}

  void start(Decision& decision) override {
    postponed_.clear();
    pace_.advance(decision);
  }

  void admit(Decision& decision, Vertex v) override {
    if (!pace_.is_due(decision, v)) {
      return;
    }
    if (chain_.admit(decision, v, chain_.max_changes()) != ChainSearch::Result::failed) {
      return;
    }
    if (decision.coloring.constraint().has_spacing()) {
      postponed_.push_back(v);
      return;
    }
    const Coloring::Mark mark = decision.coloring.mark();
    if (kempe_.admit(decision, v)) {
      kempe_.undo_changes(decision, mark);
    } else if (search(decision, v)) {
      kempe_.undo_changes(decision, mark);
      keep_if_frugal(decision, mark, 1);
    }
  }

  void finish(Decision& decision, GreedyPass& /*pass*/) override {
    if (!postponed_.empty()) {
      admit_postponed(decision);
    }
    do {
      if (!decision.coloring.constraint().has_spacing()) {
        kempe_.undo_changes(decision, 0);
      }
    } while (chain_.undo_changes(decision));
  }

 private:
  bool search(Decision& decision, Vertex v) {
    Coloring& coloring = decision.coloring;
    region_.cut_out(decision.graph, coloring, v, most_users_);
    if (!tabu_col(region_.problem, coloring.colors(), moves_, decision.random)) {
      return false;
    }
    for (std::size_t i = 0; i < region_.users.size(); ++i) {
      if (const Color color{region_.problem.colors[i]}; color != coloring.of(region_.users[i])) {
        coloring.assign(region_.users[i], color);
      }
    }
    return true;
  }

  void admit_postponed(Decision& decision) {
    const Coloring::Mark mark = decision.coloring.mark();
    const std::size_t colored = decision.coloring.colored();
    region_.gather(decision.coloring, postponed_, postponed_.size() - 1 + most_users_);
    admit_by_ejection(decision, region_, moves_);
    keep_if_frugal(decision, mark, decision.coloring.colored() - colored);
  }

  /// Undoes all since `mark` if the changes are too many for the users that they have admitted.
  void keep_if_frugal(Decision& decision, Coloring::Mark mark, std::size_t admitted) {
    if (changes_since(decision, mark, touched_) >
        most_changes_ * static_cast<std::int64_t>(admitted)) {
      decision.coloring.roll_back(mark);
    }
  }

  ChainSearch chain_;
  RetryPace pace_;
  std::size_t most_users_;
  std::size_t moves_;
  std::int64_t most_changes_;
  KempeSwaps kempe_;
  Region region_;
  std::vector<Vertex> postponed_;
  std::vector<Coloring::Step> touched_;
};

}  // namespace

PartType<Recoloring> deep_recoloring() {
  std::vector<Parameter> parameters = ChainSearch::parameters();
  const auto add = [&](const char* name, const char* help, std::int64_t fallback) {
    parameters.push_back({.name = name,
                          .type = Parameter::Type::integer,
                          .help = help,
                          .fallback = fallback,
                          .min = 1,
                          .max = 1e9});
  };
  add("search_moves", "Moves of the local search for one user.", 6000);
  add("search_changes", "The most changes that a local search may leave for one user.", 30);
  add("region", "The most users that a swap or a search may touch.", 1000);
  return {
      .name = "deep",
      .help = "Where chains fail: a Kempe swap, then a local search; it undoes what it can.",
      .parameters = parameters,
      .make = [](const Settings& settings) { return std::make_unique<DeepRecoloring>(settings); },
      .needs_pairwise_conflicts = true};
}

}  // namespace chromasim
