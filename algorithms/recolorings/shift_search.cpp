#include "algorithms/recolorings/shift_search.hpp"

#include <algorithm>

namespace chromasim {

Color ShiftSearch::free_a_color(Coloring& coloring, Site site) {
  options_.start(coloring);
  marks_.resize(coloring.graph().sites()->size());
  nodes_.assign(1, {site, no_color, 0, 0});
  seen_.insert(site);
  best_.clear();
  const bool found = find_chain() || find_fork();
  for (const Node& node : nodes_) {
    seen_.erase(node.site);
  }
  if (!found) {
    return no_color;
  }
  for (const Move& move : best_) {
    const auto users = coloring.graph().occupants(move.site);
    coloring.assign(*std::ranges::find(users, move.from, [&](Vertex v) { return coloring.of(v); }),
                    move.to);
  }
  return best_.back().from;
}

bool ShiftSearch::find_chain() {
  for (std::size_t first = 0, depth = 1; depth <= max_changes_ && best_.empty(); ++depth) {
    for (const std::size_t end = nodes_.size(); first < end; ++first) {
      expand(first);
    }
  }
  return !best_.empty();
}

/// Adds the sites that the one at `index` can take a color from, and weighs the chains that end.
void ShiftSearch::expand(std::size_t index) {
  const Node node = nodes_[index];
  const Word* const once = options_.held_once(node.site);
  const std::size_t first = nodes_.size();
  use_path(index);
  for (const Site near : options_.reach(node.site)) {
    for (std::size_t i = 0; i < used_.size() && !seen_.contains(near); ++i) {
      if (const Word colors = options_.held(near)[i] & once[i] & ~used_[i]; colors != 0) {
        seen_.insert(near);
        nodes_.push_back({near, Color{i * detail::word_bits + detail::lowest_bit(colors)},
                          static_cast<std::uint32_t>(index), node.depth + 1});
      }
    }
  }
  for (std::size_t end = first; end < nodes_.size(); ++end) {
    if (options_.free_count(nodes_[end].site) > 0) {
      weigh(end);
    }
  }
}

/// Picks the cheapest colors for the chain that ends at `end`, and keeps it if it is the best.
void ShiftSearch::weigh(std::size_t end) {
  use_path(end);
  auto [to, cost] = cheapest_free(nodes_[end].site);
  if (to == no_color) {
    return;
  }
  moves_.clear();
  for (std::size_t index = end; index != 0; index = nodes_[index].parent) {
    const Node& node = nodes_[index];
    used_[to / detail::word_bits] |= detail::bit(to);
    used_[node.color / detail::word_bits] &= ~detail::bit(node.color);
    const Offer given = cheapest_transfer(node.site, nodes_[node.parent].site);
    moves_.push_back({node.site, given.color, to});
    cost += given.cost;
    to = given.color;
  }
  if (best_.empty() || cost < best_cost_) {
    best_.swap(moves_);
    best_cost_ = cost;
  }
}

/// The first chain whose last site can have a color from all of its holders at once.
bool ShiftSearch::find_fork() {
  for (std::size_t end = 0; end < nodes_.size() && nodes_[end].depth + 2 <= max_changes_; ++end) {
    fork_at(end);
    if (!best_.empty()) {
      for (std::size_t index = end; index != 0; index = nodes_[index].parent) {
        best_.push_back({nodes_[index].site, nodes_[index].color, best_.back().from});
      }
      return true;
    }
  }
  return false;
}

/// Adds the moves that free a color at the node `end` to `best_`, if there are such.
void ShiftSearch::fork_at(std::size_t end) {
  const auto reach = options_.reach(nodes_[end].site);
  use_path(end);
  blocked_ = used_;
  for (const Site near : reach) {
    if (near == nodes_[end].site || !has_way_out(near)) {
      std::transform(blocked_.begin(), blocked_.end(), options_.held(near), blocked_.begin(),
                     std::bit_or());
    }
  }
  for (const Site near : reach) {
    const auto candidates = [&](std::size_t i) { return options_.held(near)[i] & ~blocked_[i]; };
    for_each_color(used_.size(), candidates, [&](Color color) {
      const auto holds = [&](Site site) { return has_color(options_.held(site), color); };
      const std::size_t changes = nodes_[end].depth + std::ranges::count_if(reach, holds);
      if (!best_.empty() || changes > max_changes_) {
        return;
      }
      for (const Site holder : reach) {
        if (holds(holder)) {
          best_.push_back({holder, color, cheapest_free(holder).color});
        }
      }
    });
  }
}

void ShiftSearch::use_path(std::size_t index) {
  const Word* const kept = options_.free(nodes_.front().site);
  used_.assign(kept, kept + options_.words());
  for (; index != 0; index = nodes_[index].parent) {
    used_[nodes_[index].color / detail::word_bits] |= detail::bit(nodes_[index].color);
  }
}

bool ShiftSearch::has_way_out(Site site) {
  const auto is_used = [](Word used, Word free) { return (free & ~used) == 0; };
  return !std::equal(used_.begin(), used_.end(), options_.free(site), is_used);
}

/// The worth of the options that others lose if `site` takes `color`.
double ShiftSearch::loss(Site site, Color color) {
  double sum = 0;
  for (const Site near : options_.reach(site)) {
    if (has_color(options_.free(near), color)) {
      sum += option_worth(options_.free_count(near));
    }
  }
  return sum;
}

ShiftSearch::Offer ShiftSearch::cheapest_free(Site site) {
  const Word* const free = options_.free(site);
  Offer best;
  for_each_color(
      used_.size(), [&](std::size_t i) { return free[i] & ~used_[i]; },
      [&](Color color) {
        if (const double cost = loss(site, color); best.color == no_color || cost < best.cost) {
          best = {color, cost};
        }
      });
  return best;
}

/// A color that passes from site to site is lost around the one, and won around the other.
ShiftSearch::Offer ShiftSearch::cheapest_transfer(Site giver, Site taker) {
  ++mark_;
  for (const Site near : options_.reach(taker)) {
    marks_[near] = mark_;
  }
  const Word* const once = options_.held_once(taker);
  Offer best;
  for_each_color(
      used_.size(), [&](std::size_t i) { return options_.held(giver)[i] & once[i] & ~used_[i]; },
      [&](Color color) {
        double cost = loss(taker, color);
        for (const Site near : options_.reach(giver)) {
          if (marks_[near] != mark_ && has_color(options_.held_once(near), color)) {
            cost -= option_worth(options_.free_count(near) + 1);
          }
        }
        if (best.color == no_color || cost < best.cost) {
          best = {color, cost};
        }
      });
  return best;
}

}  // namespace chromasim
