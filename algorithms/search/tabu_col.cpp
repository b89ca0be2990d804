#include "algorithms/search/tabu_col.hpp"

#include <algorithm>
#include <climits>

#include "algorithms/core/dispatch.hpp"

namespace chromasim {
namespace {

class TabuCol {
 public:
  TabuCol(Extension& problem, std::size_t k)
      : problem_(&problem),
        k_(k),
        stride_((k / lanes + 1) * lanes),
        holders_(problem.graph.size() * stride_),
        members_holding_(holders_.size()),
        banned_until_(problem.colors.size() * stride_),
        costs_(stride_),
        members_(problem.graph.size()),
        listed_(problem.colors.size()) {
    for (const auto& [group, color] : problem.barred) {
      holders_[cell(group, color)] = barrier;
    }
    for (std::uint32_t v = 0; v < problem.colors.size(); ++v) {
      const std::uint32_t group = problem.groups[v];
      members_[group].push_back(v);
      ++members_holding_[cell(group, problem.colors[v])];
      ++holders_[cell(group, problem.colors[v])];
      for (const std::uint32_t near : problem.graph[group]) {
        ++holders_[cell(near, problem.colors[v])];
      }
    }
    const int* const around = &holders_[cell(problem.groups[0], 0)];
    repaint(0, static_cast<std::uint32_t>(std::min_element(around + 1, around + k + 1) - around));
    fewest_ = conflicts_;
  }

  [[nodiscard]] bool is_proper() const { return conflicts_ == 0; }

  void move(bool homeward, Random& random) {
    ++now_;
    std::erase_if(in_conflict_, [&](std::uint32_t v) {
      listed_[v] = conflicts_of(v) > 0;
      return !listed_[v];
    });
    const Best best = find_best_moves(homeward);
    if (best.ties == 0) {
      return;
    }
    const auto [v, color] = best_move(best.cost, random.below(best.ties), homeward);
    const std::size_t tenure = 6 * in_conflict_.size() / 10 + random.below(20);
    banned_until_[cell(v, problem_->colors[v])] = now_ + static_cast<std::uint32_t>(tenure);
    repaint(v, color);
    fewest_ = std::min(fewest_, conflicts_);
  }

 private:
  static constexpr int barrier = 1 << 26;
  static constexpr std::size_t lanes = 16;  // of the widest vector unit

  struct Best {
    int cost = barrier;
    std::size_t ties = 0;
  };

  [[nodiscard]] std::size_t cell(std::uint32_t v, std::uint32_t color) const {
    return v * stride_ + color;
  }

  [[nodiscard]] int conflicts_of(std::uint32_t v) const {
    const std::uint32_t color = problem_->colors[v];
    return color != 0 ? holders_[cell(problem_->groups[v], color)] - 1 : 0;
  }

  Best find_best_moves(bool homeward) {
    Best all;
    bests_.clear();
    for (const std::uint32_t v : in_conflict_) {
      const Best own = bests_.emplace_back(price_moves(v, homeward));
      all.ties = (all.cost <= own.cost ? all.ties : 0) + (own.cost <= all.cost ? own.ties : 0);
      all.cost = std::min(all.cost, own.cost);
    }
    return all;
  }

  /// Of the moves that have that cost, the one at `rank`, by vertex in conflict and then by color.
  std::pair<std::uint32_t, std::uint32_t> best_move(int cost, std::size_t rank, bool homeward) {
    std::size_t i = 0;
    for (; bests_[i].cost != cost || bests_[i].ties <= rank; ++i) {
      rank -= bests_[i].cost == cost ? bests_[i].ties : 0;
    }
    price_moves(in_conflict_[i], homeward);
    auto found = std::ranges::find(costs_, cost);
    for (; rank > 0; --rank) {
      found = std::find(found + 1, costs_.end(), cost);
    }
    return {in_conflict_[i], static_cast<std::uint32_t>(found - costs_.begin())};
  }

  /// Sets `costs_`. Conflicts count first, and changes from home break ties.
  CHROMASIM_WIDE Best price_moves(std::uint32_t v, bool homeward) {
    const std::uint32_t home = homeward ? problem_->homes[v] : 0;
    const std::uint32_t from = problem_->colors[v];
    const int* const holders = &holders_[cell(problem_->groups[v], 0)];
    const std::uint32_t* const banned_until = &banned_until_[cell(v, 0)];
    int* const costs = costs_.data();
    const int own = conflicts_of(v);
    const int to_beat = fewest_ - conflicts_;
    const std::uint32_t now = now_;
    const auto k = static_cast<std::uint32_t>(k_);
    const auto end = static_cast<std::uint32_t>(stride_ / lanes * lanes);
    int least = INT_MAX;
    for (std::uint32_t to = 0; to < end; ++to) {  // without a branch, for the vector unit
      const int added = holders[to] - own;
      const int cost = 4 * added + int{from == home} - int{to == home};
      const int is_tabu = int{banned_until[to] >= now} & int{added >= to_beat};
      const int barred = -(int{to - 1 >= k} | int{to == from} | is_tabu);
      const int own_cost = (cost & ~barred) | (INT_MAX & barred);
      costs[to] = own_cost;
      least = std::min(least, own_cost);
    }
    std::uint32_t ties = 0;
    for (std::uint32_t to = 0; to < end; ++to) {
      ties += std::uint32_t{costs[to] == least};
    }
    return {least, ties};
  }

  void repaint(std::uint32_t v, std::uint32_t to) {
    const std::uint32_t group = problem_->groups[v];
    conflicts_ += holders_[cell(group, to)] - conflicts_of(v);
    const std::uint32_t from = std::exchange(problem_->colors[v], to);
    enlist(v);
    const std::size_t listed = in_conflict_.size();
    const auto tell = [&](std::uint32_t near) {
      --holders_[cell(near, from)];
      ++holders_[cell(near, to)];
      if (members_holding_[cell(near, to)] > 0) {
        for (const std::uint32_t member : members_[near]) {
          if (problem_->colors[member] == to) {
            enlist(member);
          }
        }
      }
    };
    tell(group);
    std::ranges::for_each(problem_->graph[group], tell);
    std::sort(in_conflict_.data() + listed, in_conflict_.data() + in_conflict_.size());
    --members_holding_[cell(group, from)];
    ++members_holding_[cell(group, to)];
  }

  void enlist(std::uint32_t v) {
    if (!listed_[v]) {
      listed_[v] = true;
      in_conflict_.push_back(v);
    }
  }

  Extension* problem_;
  std::size_t k_;
  std::size_t stride_;  // cells in a row
  // By cell of a group: the holders of the color within its reach, and among its members.
  std::vector<int> holders_;
  std::vector<int> members_holding_;
  std::vector<std::uint32_t> banned_until_;  // by cell of a vertex: the last move that is tabu
  std::vector<int> costs_;                   // by color
  std::vector<std::vector<std::uint32_t>> members_;  // by group
  std::vector<bool> listed_;
  std::vector<std::uint32_t> in_conflict_;
  std::vector<Best> bests_;  // of each of those
  int conflicts_ = 0;
  int fewest_ = 0;
  std::uint32_t now_ = 0;
};

}  // namespace

bool tabu_col(Extension& problem, std::size_t k, std::size_t moves, Random& random) {
  TabuCol search(problem, k);
  for (std::size_t made = 0; made < moves && !search.is_proper(); ++made) {
    search.move(2 * made < moves, random);
  }
  return search.is_proper();
}

}  // namespace chromasim
