#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/core/site_options.hpp"

namespace chromasim {

/// Frees a color at a site, under the graph rule, by a breadth-first search over sites.
///
/// A site can have a color that only one other within reach holds, if that one gets another: a free
/// one, or one that it wins in the same way. No color appears twice in a chain, so its links cannot
/// disturb each other. Of the shortest chains, the one that leaves the most options is taken. If
/// there is none, a chain may end in several holders of a color, who all have free ones.
class ShiftSearch {
 public:
  explicit ShiftSearch(std::size_t max_changes) : max_changes_(max_changes) {}

  /// Returns the color that it has freed, or `no_color` with all as it was. Those that were free at
  /// `site` stay so.
  Color free_a_color(Coloring& coloring, Site site);

 private:
  using Word = detail::Word;

  /// A site that would give `color` up to the site of its parent.
  struct Node {
    Site site;
    Color color;
    std::uint32_t parent;
    std::uint32_t depth;
  };
  struct Move {
    Site site;
    Color from;
    Color to;
  };
  struct Offer {
    Color color = no_color;
    double cost = 0;
  };

  bool find_chain();
  void expand(std::size_t index);
  void weigh(std::size_t end);
  bool find_fork();
  void fork_at(std::size_t end);
  void use_path(std::size_t index);
  bool has_way_out(Site site);
  Offer cheapest_free(Site site);
  Offer cheapest_transfer(Site giver, Site taker);
  double loss(Site site, Color color);

  std::size_t max_changes_;
  SiteOptions options_;
  std::vector<Node> nodes_;
  IndexSet<Site> seen_;
  std::vector<std::uint64_t> marks_;  // by site: `mark_` if within the latest taker's reach
  std::uint64_t mark_ = 0;
  /// The colors of the chain at hand, and those that must stay free.
  std::vector<Word> used_;
  std::vector<Word> blocked_;
  std::vector<Move> moves_;
  std::vector<Move> best_;  // the last frees the color
  double best_cost_ = 0;
};

}  // namespace chromasim
