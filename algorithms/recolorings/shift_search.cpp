#include "algorithms/recolorings/shift_search.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "algorithms/constraints/site_options.hpp"

namespace chromasim {
namespace {

/// A set of colors has `Words` words. A fixed number makes the search a good deal faster.
template <std::size_t Words>
class ShiftSearchIn final : public ShiftSearch {
 public:
  explicit ShiftSearchIn(std::size_t max_changes) : max_changes_(max_changes) {}

  Result free_a_color(Coloring& coloring, Vertex v) override {
    start(coloring, v);
    const bool found = find_chain() || find_fork();
    for (const Node& node : nodes_) {
      is_visited_[options_.index(node.site, node.held.width)] = 0;
    }
    if (!found) {
      return {};
    }
    return carry_out(coloring, v) ? Result{.color = best_.back().to} : Result{.was_refused = true};
  }

 private:
  using Word = detail::Word;
  using Near = Separations::Near;
  using Row = std::span<Word, Words>;
  using TwoRows = std::span<Word, Words == std::dynamic_extent ? Words : 2 * Words>;

  /// A user who must find a color. All but the first would give up `held`, so that the user of
  /// their parent can take `parents_color`.
  struct Node {
    Site site;
    Block held;
    Color parents_color = no_color;
    std::uint32_t separation = 1;  // from the parent
    std::uint32_t parent = 0;
    std::uint32_t depth = 0;
  };

  /// The user at `site` who holds `from` takes `to`.
  struct Move {
    Site site;
    Block from;
    Color to;
  };

  [[nodiscard]] std::size_t words() const {
    return Words == std::dynamic_extent ? options_.words() : Words;
  }
  Row row(std::vector<Word>& rows, std::size_t index = 0) const {
    return Row(&rows[index * words()], words());
  }
  TwoRows two_rows(std::vector<Word>& rows, std::size_t index) const {
    return TwoRows(&rows[2 * index * words()], 2 * words());
  }
  /// The colors that a node may take at once, and those that it may win.
  Row free_of(std::size_t node) { return row(node_options_, 2 * node); }
  Row sole_of(std::size_t node) { return row(node_options_, 2 * node + 1); }

  void start(const Coloring& coloring, Vertex v) {
    const Node root{coloring.graph().site(v), {no_color, coloring.graph().width(v)}};
    coloring_ = &coloring;
    options_.start(coloring);
    is_visited_.resize(options_.size());
    explored_.resize(2 * words() * options_.size());
    marks_.resize(coloring.graph().sites()->size());
    costs_.resize(coloring.colors() + 1);
    candidates_.resize(2 * words());
    colors_left_.resize(words());
    node_options_.resize(std::max(node_options_.size(), 2 * words()));
    best_.clear();
    nodes_.assign(1, root);
    const std::size_t number = options_.index(root.site, root.held.width);
    is_visited_[number] = 1;
    const Word* const sets = options_.at(root.site, root.held.width).free;
    std::copy_n(sets, 2 * words(), two_rows(node_options_, 0).begin());
    std::copy_n(sets, 2 * words(), two_rows(explored_, number).begin());
  }

  /// Makes the moves of `best_` but the last, if the constraint agrees with all.
  bool carry_out(Coloring& coloring, Vertex v) {
    const Coloring::Mark mark = coloring.mark();
    movers_.clear();
    for (const Move& move : std::span(best_).first(best_.size() - 1)) {
      const auto holds_it = [&](Vertex user) { return coloring.of(user) == move.from.lowest; };
      movers_.push_back(*std::ranges::find_if(coloring.graph().occupants(move.site), holds_it));
    }
    for (std::size_t i = 0; i < movers_.size(); ++i) {
      coloring.assign(movers_[i], best_[i].to);
    }
    const auto may_stay = [&](Vertex user) { return coloring.is_free(user, coloring.of(user)); };
    if (std::ranges::all_of(movers_, may_stay) && coloring.is_free(v, best_.back().to)) {
      return true;
    }
    coloring.roll_back(mark);
    return false;
  }

  bool find_chain() {
    for (std::size_t first = 0, depth = 1; depth <= max_changes_ && best_.empty(); ++depth) {
      for (const std::size_t end = nodes_.size(); first < end; ++first) {
        expand(first);
      }
    }
    return !best_.empty();
  }

  /// Adds the users whom the one at `index` can win a color from, and weighs the chains that end.
  [[gnu::flatten]] void expand(std::size_t index) {
    if (!keep_clear_of_path(sole_of(index), index)) {
      return;
    }
    std::ranges::copy(sole_of(index), colors_left_.begin());
    const Node taker = nodes_[index];
    const std::size_t first = nodes_.size();
    const bool may_revisit = coloring_->constraint().has_spacing();
    options_.for_each_near(taker.site, [&](Near near) {
      const auto is_done = [&] { return !may_revisit && is_visited_[near.site] != 0; };
      if (is_done()) {
        return;
      }
      take_blocked(taker, near, [&](Color color) {
        if (const auto held = is_done() ? std::nullopt : only_blocker(near, color, taker)) {
          const auto parent = static_cast<std::uint32_t>(index);
          add_node({near.site, *held, color, near.separation, parent, taker.depth + 1});
        }
      });
    });
    for (std::size_t end = first; end < nodes_.size(); ++end) {
      if (keep_clear_of_path(free_of(end), end)) {
        weigh(end);
      }
    }
  }

  /// Removes the colors that `near` blocks for `taker` from `colors_left_`, and visits each.
  void take_blocked(const Node& taker, Near near, const auto& visit) {
    if (!any_color(row(colors_left_))) {
      return;
    }
    const Block except = near.site == taker.site && taker.depth > 0 ? taker.held : Block{};
    const Word* const blocked = options_.blocked_by(near, taker.held.width, except);
    const auto take = [&](std::size_t i) {
      return std::exchange(colors_left_[i], colors_left_[i] & ~blocked[i]) & blocked[i];
    };
    for_each_color(words(), take, visit);
  }

  /// Calls `visit(block)` for each other user at `near` who keeps `taker` from `color`.
  void for_each_blocker(Near near, Color color, const Node& taker, const auto& visit) const {
    options_.for_each_in_way(near, {color, taker.held.width}, [&](Block held) {
      if (near.site != taker.site || held.lowest != taker.held.lowest) {
        visit(held);
      }
    });
  }

  [[nodiscard]] std::optional<Block> only_blocker(Near near, Color color, const Node& taker) const {
    Block found;
    std::size_t count = 0;
    for_each_blocker(near, color, taker, [&](Block held) {
      found = held;
      ++count;
    });
    return count == 1 ? std::optional(found) : std::nullopt;
  }

  /// Adds the node if it is the first at its site, or has options that the others there lack.
  void add_node(const Node& node) {
    const std::size_t index = nodes_.size();
    if (node_options_.size() < 2 * words() * (index + 1)) {
      node_options_.resize(4 * words() * index);
    }
    const TwoRows own = two_rows(node_options_, index);
    options_.find_for_holder(node.site, node.held, own);
    const std::size_t number = options_.index(node.site, node.held.width);
    const bool is_first = std::exchange(is_visited_[number], 1) == 0;
    nodes_.push_back(node);
    if (!coloring_->constraint().has_spacing()) {
      return;
    }
    const TwoRows explored = two_rows(explored_, number);
    for (std::size_t i = 0; i < own.size(); ++i) {
      explored[i] = is_first ? 0 : explored[i];
      own[i] &= ~explored[i];
    }
    // The parent's color alone rules out most, and is quicker to try than the whole path.
    const Block parents{node.parents_color, nodes_[node.parent].held.width};
    const ColorRange lost =
        too_near(parents, node.separation, node.held.width, coloring_->colors());
    for (const Row colors : {free_of(index), sole_of(index)}) {
      erase_range(colors.data(), lost);
      keep_clear_of_path(colors, index);
    }
    std::ranges::transform(explored, own, explored.begin(), std::bit_or());
    if (!is_first && !any_color(own)) {
      nodes_.pop_back();
    }
  }

  /// Sets `path_` to the moves that would follow if the node at `index` gave up its color.
  void list_path(std::size_t index) {
    path_.clear();
    for (; index != 0; index = nodes_[index].parent) {
      const Node& taker = nodes_[nodes_[index].parent];
      path_.push_back({taker.site, taker.held, nodes_[index].parents_color});
    }
  }

  /// Removes the colors at which a block of `width` at `site` would be too near that of `move`.
  void avoid(Row colors, Site site, std::size_t width, const Move& move,
             std::size_t least_separation) const {
    const Constraint& constraint = coloring_->constraint();
    if (!constraint.has_spacing() && least_separation == 1) {
      erase_range(colors.data(), {move.to, move.to});
      return;
    }
    const std::size_t separation = std::max(
        least_separation, constraint.separation(*coloring_->graph().sites(), site, move.site));
    if (separation > 0) {
      const Block taken{move.to, move.from.width};
      erase_range(colors.data(), too_near(taken, separation, width, coloring_->colors()));
    }
  }

  /// Removes the colors that are too near a move of `path_`, or too near one that must stay free at
  /// the root. Returns whether any color is left.
  bool avoid_path(Row colors, Site site, std::size_t width) {
    for (const Move& move : path_) {
      if (move.to != no_color) {
        avoid(colors, site, width, move, 1);
      }
    }
    const Node& root = nodes_.front();
    for_each_color(free_of(0), [&](Color color) {
      avoid(colors, site, width, {root.site, root.held, color}, 1);
    });
    return any_color(colors);
  }

  /// Sets `path_` to that of the node at `index`, and applies `avoid_path` to some of its options.
  bool keep_clear_of_path(Row colors, std::size_t index) {
    if (!any_color(colors)) {
      return false;
    }
    list_path(index);
    return avoid_path(colors, nodes_[index].site, nodes_[index].held.width);
  }

  /// Sets `costs_`, for each of `colors`, to the worth of the options that it would remove, and
  /// returns the cheapest.
  [[gnu::noinline, gnu::flatten]] Color price(Row colors, Site site, std::size_t width) {
    for_each_color(colors, [&](Color color) { costs_[color] = 0; });
    const std::span<const Word, Words> candidates = colors;
    options_.for_each_near(site, [&](Near near) {
      options_.add_losses(near, candidates, width, option_worth, costs_.data());
    });
    Color best = no_color;
    for_each_color(colors, [&](Color color) {
      best = best == no_color || costs_[color] < costs_[best] ? color : best;
    });
    return best;
  }

  /// Picks the cheapest colors for the chain that ends at `end`, whose moves are in `path_`, and
  /// keeps it if it is the best.
  [[gnu::noinline]] void weigh(std::size_t end) {
    const Node& last = nodes_[end];
    const Color to = price(free_of(end), last.site, last.held.width);
    double cost = costs_[to];
    path_.insert(path_.begin(), {last.site, last.held, to});
    for (std::size_t link = 0, index = end; index != 0; ++link, index = nodes_[index].parent) {
      cost += choose_transfer(link, nodes_[index]);
    }
    if (best_.empty() || cost < best_cost_) {
      best_ = path_;
      best_cost_ = cost;
    }
  }

  /// Chooses which user of its site makes move `link` of `path_`, and so which color the next move
  /// takes. Returns the cost: a color that passes from site to site is lost around the one, and won
  /// around the other.
  [[gnu::flatten]] double choose_transfer(std::size_t link, const Node& giver) {
    const Node& taker = nodes_[giver.parent];
    const Near from{giver.site, giver.separation};
    const Row colors = row(candidates_);
    const Word* const blocked = options_.blocked_by(from, taker.held.width);
    std::ranges::transform(sole_of(giver.parent), std::span(blocked, words()), colors.begin(),
                           std::bit_and());
    path_[link + 1].to = no_color;
    avoid_path(colors, taker.site, taker.held.width);
    path_[link + 1].to = giver.parents_color;
    price(colors, taker.site, taker.held.width);

    ++mark_;
    options_.for_each_near(taker.site, [&](Near near) { marks_[near.site] = mark_; });
    // Another user can take the giver's place, unless the new color needs the giver's own to go.
    const SiteOptions::Sets at_site = options_.at(giver.site, giver.held.width);
    const bool suits_any = has_color(link == 0 ? at_site.free : at_site.sole, path_[link].to);
    double least = HUGE_VAL;
    for_each_color(colors, [&](Color color) {
      const auto held = only_blocker(from, color, taker);
      if (!held || held->width != giver.held.width ||
          (!suits_any && held->lowest != giver.held.lowest)) {
        return;
      }
      if (const double cost = less_gains(costs_[color], giver.site, *held); cost < least) {
        least = cost;
        path_[link].from = *held;
        path_[link + 1].to = color;
      }
    });
    return least;
  }

  /// `cost` less the worth of the options that unmarked sites win if `site` gives up `held`.
  double less_gains(double cost, Site site, Block held) {
    options_.for_each_near(site, [&](Near near) {
      if (marks_[near.site] != mark_) {
        const SiteOptions::Sets sets = options_.at(near.site, 1);
        const ColorRange won = too_near(held, near.separation, 1, coloring_->colors());
        if (const std::size_t count = count_within(sets.sole, won); count > 0) {
          cost -= option_worth(sets.free_count + 1) * static_cast<double>(count);
        }
      }
    });
    return cost;
  }

  /// The first chain whose last user can have a color from all of its blockers at once.
  bool find_fork() {
    for (std::size_t end = 0;
         best_.empty() && end < nodes_.size() && nodes_[end].depth + 2 <= max_changes_; ++end) {
      fork_at(end);
    }
    return !best_.empty();
  }

  /// Tries the colors that are blocked only at sites that have a free color left.
  [[gnu::flatten]] void fork_at(std::size_t end) {
    const Node& taker = nodes_[end];
    std::copy_n(coloring_->constraint().open(taker.site), words(), colors_left_.begin());
    keep_clear_of_path(row(colors_left_), end);
    const auto has_way_out = [&](Site site) {
      const SiteOptions::Sets sets = options_.at(site, 1);
      std::copy_n(sets.free, words(), candidates_.begin());
      return sets.free_count > 0 && avoid_path(row(candidates_), site, 1);
    };
    options_.for_each_near(taker.site, [&](Near near) {
      if (any_color(row(colors_left_)) && !has_way_out(near.site)) {
        take_blocked(taker, near, [](Color /*color*/) {});
      }
    });
    options_.for_each_near(taker.site, [&](Near near) {
      take_blocked(taker, near, [&](Color color) {
        if (best_.empty() && !plan_fork(end, color)) {
          best_.clear();
        }
      });
    });
  }

  /// Writes the moves to `best_` by which the node at `end` takes `color` from all of its blockers.
  /// Returns false if they are too many, or one finds no color.
  [[gnu::noinline]] bool plan_fork(std::size_t end, Color color) {
    const Node& taker = nodes_[end];
    if (!coloring_->constraint().is_usable(taker.site, {color, taker.held.width})) {
      return false;
    }
    options_.for_each_near(taker.site, [&](Near near) {
      for_each_blocker(near, color, taker,
                       [&](Block held) { best_.push_back({near.site, held, no_color}); });
    });
    if (taker.depth + best_.size() > max_changes_) {
      return false;
    }
    list_path(end);
    path_.insert(path_.begin(), {taker.site, taker.held, color});
    for (std::size_t i = 0; i < best_.size(); ++i) {
      Move& move = best_[i];
      options_.find_for_holder(move.site, move.from, two_rows(candidates_, 0));
      for (const Move& earlier : std::span(best_).first(i)) {
        avoid(row(candidates_), move.site, move.from.width, earlier, 0);
      }
      if (!avoid_path(row(candidates_), move.site, move.from.width)) {
        return false;
      }
      move.to = price(row(candidates_), move.site, move.from.width);
    }
    best_.insert(best_.end(), path_.begin(), path_.end());
    return true;
  }

  std::size_t max_changes_;
  const Coloring* coloring_ = nullptr;
  SiteOptions options_{SiteOptions::Finds::free_and_sole};
  std::vector<Node> nodes_;
  std::vector<Word> node_options_;
  // By `SiteOptions::index`: whether it has a node, and the options of all its nodes.
  std::vector<std::uint32_t> is_visited_;
  std::vector<Word> explored_;
  std::vector<std::uint64_t> marks_;  // by site: `mark_` if within the latest taker's reach
  std::uint64_t mark_ = 0;

  std::vector<Word> candidates_;
  std::vector<Word> colors_left_;
  std::vector<double> costs_;  // by color
  // The moves of the chain at hand, and of the best. The last one is that of the user to admit.
  std::vector<Move> path_;
  std::vector<Move> best_;
  double best_cost_ = 0;
  std::vector<Vertex> movers_;
};

}  // namespace

std::unique_ptr<ShiftSearch> ShiftSearch::make(const Coloring& coloring, std::size_t max_changes) {
  if (coloring.constraint().words() == 2) {
    return std::make_unique<ShiftSearchIn<2>>(max_changes);
  }
  return std::make_unique<ShiftSearchIn<std::dynamic_extent>>(max_changes);
}

}  // namespace chromasim
