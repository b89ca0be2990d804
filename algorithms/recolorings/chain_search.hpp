#pragma once

#include "algorithms/recolorings/clique.hpp"
#include "algorithms/recolorings/live_chain.hpp"
#include "chromasim/parts.hpp"

namespace chromasim {

/// Admits a user with the fewest changes: it takes a color, the neighbors who hold that are
/// displaced, and each of them is placed in the same way. It allows one more change
/// in each round.
class ChainSearch {
 public:
  enum class Result : std::uint8_t { admitted, failed, impossible };

  static std::vector<Parameter> parameters();
  explicit ChainSearch(const Settings& settings);

  [[nodiscard]] std::size_t max_changes() const { return max_changes_; }
  /// Looks for a chain of at most `most_changes`, capped by the key `max_changes`. Unless it admits
  /// `v`, the coloring is as it was.
  Result admit(Decision& decision, Vertex v, std::size_t most_changes);
  /// Gives changed users their old colors back, where that moves only users for whom it is no
  /// change. Returns whether any got it.
  bool undo_changes(Decision& decision);

 private:
  /// Runs one `ChainStep`.
  bool search(Coloring& coloring, Vertex v, Color forced, Allowance allowance);

  std::size_t max_changes_;
  std::size_t work_limit_;
  ChainBudget budget_;
  LiveChain live_chain_;
  std::vector<Coloring::Step> touched_;
  FullClique clique_;
};

}  // namespace chromasim
