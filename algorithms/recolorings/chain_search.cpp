#include "algorithms/recolorings/chain_search.hpp"

#include <algorithm>

#include "algorithms/recolorings/touched.hpp"
#include "algorithms/recolorings/word_chain.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_free_moves = 3;

}  // namespace

std::vector<Parameter> ChainSearch::parameters() {
  return {{.name = "max_changes",
           .type = Parameter::Type::integer,
           .help = "The most changes of a chain that admits one user.",
           .fallback = std::int64_t{4},
           .max = 100},
          {.name = "work_limit",
           .type = Parameter::Type::integer,
           .help = "The most displacements tried for one user.",
           .fallback = std::int64_t{2000},
           .max = 1e9}};
}

ChainSearch::ChainSearch(const Settings& settings)
    : max_changes_(settings.count("max_changes")), work_limit_(settings.count("work_limit")) {}

ChainSearch::Result ChainSearch::admit(Decision& decision, Vertex v, std::size_t most_changes) {
  budget_.work_left = work_limit_;
  const std::size_t free_moves = decision.coloring.mark() > 0 ? most_free_moves : 0;
  for (std::size_t changes = 0; changes <= std::min(most_changes, max_changes_); ++changes) {
    budget_.out_of_changes = false;
    if (search(decision, v, no_color, {changes, free_moves})) {
      return Result::admitted;
    }
    if (changes == 1 && clique_.surrounds(decision.graph, decision.coloring, v)) {
      return Result::impossible;
    }
    if (!budget_.out_of_changes || budget_.work_left == 0) {
      break;
    }
  }
  return Result::failed;
}

bool ChainSearch::undo_changes(Decision& decision) {
  Coloring& coloring = decision.coloring;
  const Coloring::Mark start = coloring.mark();
  list_touched(decision, 0, touched_);
  for (const auto [v, home] : touched_) {
    if (coloring.of(v) != home) {
      budget_.work_left = work_limit_;
      search(decision, v, home, {.free_moves = most_free_moves});
    }
  }
  return coloring.mark() > start;
}

bool ChainSearch::search(Decision& decision, Vertex v, Color forced, Allowance allowance) {
  Coloring& coloring = decision.coloring;
  if (const auto found = find_word_chain(decision, v, forced, allowance, budget_)) {
    return *found;
  }
  can_screen_ = decision.graph.sites() != nullptr && coloring.rule() == nullptr &&
                coloring.mark() == 0 && allowance.free_moves == 0;
  chain_.assign(1, v);
  if (forced == no_color) {
    return place(decision, 0, allowance);
  }
  in_the_way_.clear();
  coloring.append_blockers(v, forced, in_the_way_);
  return budget_.work_left > 0 && displace(decision, 0, forced, in_the_way_, allowance);
}

/// Places the users of the chain from `position` on, or leaves all as it was.
bool ChainSearch::place(Decision& decision, std::size_t position, Allowance allowance) {
  if (position == chain_.size()) {
    return true;
  }
  Coloring& coloring = decision.coloring;
  const Vertex v = chain_[position];
  coloring.free_colors(v, free_);
  if (!free_.empty()) {
    const Coloring::Mark mark = coloring.mark();
    const Color home = coloring.before(v);
    coloring.assign(
        v, free_.contains(home) ? home : packing_.cheapest(decision.graph, coloring, v, free_));
    if (place(decision, position + 1, allowance)) {
      return true;
    }
    coloring.roll_back(mark);
    return false;
  }
  if (allowance.changes + allowance.free_moves == 0) {
    budget_.out_of_changes = true;
    return false;
  }
  if (can_screen_) {
    return displace_at_site(decision, position, allowance);
  }
  while (holders_.size() <= position) {
    holders_.emplace_back();
  }
  Holders& holders = holders_[position];
  holders.gather(decision.graph, coloring, v);
  for (Color color{1}; color <= coloring.colors() && budget_.work_left > 0; ++color) {
    const bool is_plain = coloring.rule() == nullptr;
    if ((is_plain || holders.is_usable(color)) &&
        displace(decision, position, color,
                 is_plain ? holders.of(color) : holders.in_way_of(coloring, v, color), allowance)) {
      return true;
    }
  }
  return false;
}

/// Tries every color in turn too, but only counts the work of those that are sure to fail.
bool ChainSearch::displace_at_site(Decision& decision, std::size_t position, Allowance allowance) {
  const Coloring& coloring = decision.coloring;
  const Vertex v = chain_[position];
  for (const Vertex placed : std::span(chain_).first(position)) {
    free_.insert(coloring.of(placed));  // it was empty
  }
  screens_.resize(std::max(screens_.size(), position + 1));
  SiteScreen& screen = screens_[position];
  screen.judge(coloring, decision.graph.site(v), allowance.changes, free_);
  budget_.out_of_changes |= screen.any_too_dear || !screen.futile.empty();
  const auto spend = [&](detail::Word colors) {
    budget_.work_left -= std::min(budget_.work_left, detail::count_bits(colors));
  };
  for (std::size_t i = 0; i < screen.futile.words().size(); ++i) {
    detail::Word futile = screen.futile.word(i);
    for (auto left = screen.affordable.word(i) & ~futile; left != 0; left &= left - 1) {
      const Color color{i * detail::word_bits + detail::lowest_bit(left)};
      spend(futile & (detail::bit(color) - 1));
      futile &= ~(detail::bit(color) - 1);
      if (budget_.work_left == 0) {
        return false;
      }
      in_the_way_.clear();
      coloring.append_holders(v, color, in_the_way_);
      if (displace(decision, position, color, in_the_way_, allowance)) {
        return true;
      }
    }
    spend(futile);
  }
  return false;
}

/// `holders` is not read once the next user's turn has begun.
bool ChainSearch::displace(Decision& decision, std::size_t position, Color color,
                           std::span<const Vertex> holders, Allowance allowance) {
  Coloring& coloring = decision.coloring;
  std::size_t changes = 0;
  bool moves_twice = false;
  for (const Vertex holder : holders) {
    changes += static_cast<std::size_t>(coloring.before(holder) == coloring.of(holder));
    for (const Vertex placed : std::span(chain_).first(position)) {
      moves_twice |= placed == holder;
    }
  }
  const std::size_t free_moves = holders.size() - changes;
  budget_.out_of_changes |= changes > allowance.changes;
  if (moves_twice || changes > allowance.changes || free_moves > allowance.free_moves) {
    return false;
  }

  --budget_.work_left;
  const std::size_t length = chain_.size();
  const Coloring::Mark mark = coloring.mark();
  for (const Vertex holder : holders) {
    chain_.push_back(holder);
    coloring.assign(holder, no_color);
  }
  if (holders.size() > 1) {
    std::sort(chain_.data() + length, chain_.data() + chain_.size(), by_id(decision.graph));
  }
  coloring.assign(chain_[position], color);
  if (place(decision, position + 1,
            {allowance.changes - changes, allowance.free_moves - free_moves})) {
    return true;
  }
  coloring.roll_back(mark);
  chain_.resize(length);
  return false;
}

}  // namespace chromasim
