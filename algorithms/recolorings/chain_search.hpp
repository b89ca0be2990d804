#pragma once

#include <deque>

#include "algorithms/fits/packing.hpp"
#include "algorithms/recolorings/chain_budget.hpp"
#include "algorithms/recolorings/clique.hpp"
#include "algorithms/recolorings/holders.hpp"
#include "algorithms/recolorings/site_screen.hpp"
#include "chromasim/parts.hpp"

namespace chromasim {

/// Admits a user with the fewest changes: it takes a color, the neighbors who hold that are
/// displaced, and each of them is placed in the same way. Nobody moves twice in one chain.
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
  /// Finds `v` a color, or if one is `forced`, moves it to that. On failure all is as it was.
  bool search(Decision& decision, Vertex v, Color forced, Allowance allowance);
  bool place(Decision& decision, std::size_t position, Allowance allowance);
  bool displace_at_site(Decision& decision, std::size_t position, Allowance allowance);
  bool displace(Decision& decision, std::size_t position, Color color,
                std::span<const Vertex> holders, Allowance allowance);

  std::size_t max_changes_;
  std::size_t work_limit_;
  ChainBudget budget_;
  /// The user to admit, then those displaced so far. They are placed in this order.
  std::vector<Vertex> chain_;
  /// By position in the chain. A deque, since it grows while its elements are in use.
  std::deque<Holders> holders_;
  /// Whether the search is over sites under the graph rule, and nobody had moved before it.
  bool can_screen_ = false;
  std::deque<SiteScreen> screens_;  // by position too
  std::vector<Vertex> in_the_way_;
  std::vector<Coloring::Step> touched_;
  ColorSet free_;
  Packing packing_;
  FullClique clique_;
};

}  // namespace chromasim
