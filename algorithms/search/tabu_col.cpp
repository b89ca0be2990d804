#include "algorithms/search/tabu_col.hpp"

#include <algorithm>
#include <climits>
#include <numeric>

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
        first_member_(holders_.size(), nobody),
        next_member_(problem.colors.size()),
        banned_until_(problem.colors.size() * stride_),
        listed_(problem.colors.size()) {
    for (const auto& [group, color] : problem.barred) {
      holders_[cell(group, color)] = barrier;
    }
    for (std::uint32_t v = 0; v < problem.colors.size(); ++v) {
      const std::uint32_t group = problem.groups[v];
      link(v, cell(group, problem.colors[v]));
      for_reach(group, [&](std::size_t row) { ++holders_[row + problem.colors[v]]; });
    }
    const int* const around = &holders_[cell(problem.groups[0], 0)];
    repaint(0, static_cast<std::uint32_t>(std::min_element(around + 1, around + k + 1) - around));
    fewest_ = conflicts_;
  }

  [[nodiscard]] bool is_proper() const { return conflicts_ == 0; }

  void move(bool homeward, Random& random) {
    ++now_;
    drop_settled();
    price_moves(homeward);
    const std::size_t ties = mark_best_moves();
    if (ties == 0) {
      return;
    }
    const std::size_t chosen = best_move(random.below(ties));
    const std::uint32_t v = in_conflict_[chosen / stride_];
    const std::size_t tenure = 6 * in_conflict_.size() / 10 + random.below(20);
    banned_until_[cell(v, problem_->colors[v])] = now_ + static_cast<std::uint32_t>(tenure);
    repaint(v, static_cast<std::uint32_t>(chosen % stride_));
    fewest_ = std::min(fewest_, conflicts_);
  }

 private:
  static constexpr int barrier = 1 << 26;
  static constexpr std::size_t lanes = 16;  // of the widest vector unit
  static constexpr std::uint32_t nobody = UINT32_MAX;

  [[nodiscard]] std::size_t cell(std::uint32_t v, std::uint32_t color) const {
    return v * stride_ + color;
  }

  /// Visits the first cell of the group, and of each that is joined to it.
  void for_reach(std::uint32_t group, const auto& visit) const {
    visit(cell(group, 0));
    for (const std::uint32_t near : problem_->graph[group]) {
      visit(cell(near, 0));
    }
  }

  [[nodiscard]] int conflicts_of(std::uint32_t v) const {
    const std::uint32_t color = problem_->colors[v];
    return color != 0 ? holders_[cell(problem_->groups[v], color)] - 1 : 0;
  }

  /// As `erase_if`, but without a branch to mispredict.
  void drop_settled() {
    std::size_t kept = 0;
    for (const std::uint32_t v : in_conflict_) {
      const bool stays = conflicts_of(v) > 0;
      in_conflict_[kept] = v;
      kept += std::size_t{stays};
      listed_[v] = std::uint8_t{stays};
    }
    in_conflict_.resize(kept);
  }

  /// Sets `costs_`. Conflicts count first, and changes from home break ties.
  CHROMASIM_WIDE void price_moves(bool homeward) {
    costs_.resize(std::max(costs_.size(), in_conflict_.size() * stride_));
    const int to_beat = fewest_ - conflicts_;
    const std::uint32_t now = now_;
    const auto k = static_cast<std::uint32_t>(k_);
    const auto end = static_cast<std::uint32_t>(stride_ / lanes * lanes);
    int* __restrict costs = costs_.data();
    for (const std::uint32_t v : in_conflict_) {
      const std::uint32_t home = homeward ? problem_->homes[v] : 0;
      const std::uint32_t from = problem_->colors[v];
      const int* const holders = &holders_[cell(problem_->groups[v], 0)];
      const std::uint32_t* const banned_until = &banned_until_[cell(v, 0)];
      const int own = conflicts_of(v);
      for (std::uint32_t to = 0; to < end; ++to) {  // without a branch, for the vector unit
        const int added = holders[to] - own;
        const int cost = 4 * added + int{from == home} - int{to == home};
        const int is_tabu = int{banned_until[to] >= now} & int{added >= to_beat};
        const int barred = -(int{to - 1 >= k} | int{to == from} | is_tabu);
        costs[to] = (cost & ~barred) | (INT_MAX & barred);
      }
      costs += end;
    }
  }

  /// Sets `is_best_`, and returns how many allowed moves have the least cost.
  CHROMASIM_WIDE std::size_t mark_best_moves() {
    is_best_.resize(costs_.size());
    const std::size_t end = in_conflict_.size() * (stride_ / lanes) * lanes;
    const int* const costs = costs_.data();
    std::uint8_t* __restrict const is_best = is_best_.data();
    int least = barrier;
    for (std::size_t i = 0; i < end; ++i) {
      least = std::min(least, costs[i]);
    }
    std::uint32_t ties = 0;
    for (std::size_t i = 0; i < end; ++i) {
      is_best[i] = std::uint8_t{costs[i] == least};
      ties += is_best[i];
    }
    return ties;
  }

  /// The index of the best move that has `rank` others before it.
  [[nodiscard]] std::size_t best_move(std::size_t rank) const {
    std::size_t index = 0;
    for (;; index += lanes) {
      const std::uint8_t* const first = &is_best_[index];
      const std::size_t count = std::accumulate(first, first + lanes, 0U);
      if (count > rank) {
        break;
      }
      rank -= count;
    }
    for (; is_best_[index] <= rank; ++index) {
      rank -= is_best_[index];
    }
    return index;
  }

  void repaint(std::uint32_t v, std::uint32_t to) {
    const std::uint32_t group = problem_->groups[v];
    conflicts_ += holders_[cell(group, to)] - conflicts_of(v);
    const std::uint32_t from = std::exchange(problem_->colors[v], to);
    enlist(v);
    const std::size_t listed = in_conflict_.size();
    for_reach(group, [&](std::size_t row) {
      --holders_[row + from];
      ++holders_[row + to];
    });
    for_reach(group, [&](std::size_t row) {
      for (auto rival = first_member_[row + to]; rival != nobody; rival = next_member_[rival]) {
        enlist(rival);
      }
    });
    std::sort(in_conflict_.data() + listed, in_conflict_.data() + in_conflict_.size());
    unlink(v, cell(group, from));
    link(v, cell(group, to));
  }

  /// Puts `v` on the list of members of that cell.
  void link(std::uint32_t v, std::size_t at) {
    next_member_[v] = std::exchange(first_member_[at], v);
  }

  void unlink(std::uint32_t v, std::size_t at) {
    std::uint32_t* entry = &first_member_[at];
    while (*entry != v) {
      entry = &next_member_[*entry];
    }
    *entry = next_member_[v];
  }

  void enlist(std::uint32_t v) {
    if (listed_[v] == 0) {
      listed_[v] = 1;
      in_conflict_.push_back(v);
    }
  }

  Extension* problem_;
  std::size_t k_;
  std::size_t stride_;  // cells in a row
  // By cell of a group: the holders of the color within its reach, and a linked list of those
  // among its members.
  std::vector<int> holders_;
  std::vector<std::uint32_t> first_member_;
  std::vector<std::uint32_t> next_member_;   // by vertex
  std::vector<std::uint32_t> banned_until_;  // by cell of a vertex: the last move that is tabu
  std::vector<std::uint8_t> listed_;
  std::vector<std::uint32_t> in_conflict_;
  // By move: a row of cells for each vertex in conflict. They never shrink.
  std::vector<int> costs_;
  std::vector<std::uint8_t> is_best_;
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
