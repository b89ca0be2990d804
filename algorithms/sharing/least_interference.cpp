#include "algorithms/sharing/least_interference.hpp"

#include <algorithm>

#include "algorithms/search/connected_groups.hpp"

namespace chromasim {
namespace {

/// Russian doll search (Verfaillie, Lemaître and Schiex, 1996): it solves the problem of one user,
/// then of two, and so on. The optimum of the first i users bounds what they cost in any larger
/// one.
///
/// An unserved user costs more than all links together, so one number ranks assignments.
class DollSearch {
 public:
  DollSearch(const CostProblem& problem, std::size_t work_limit)
      : problem_(&problem), work_limit_(work_limit), positions_(problem.size(), absent) {
    const bool has_same_colors = std::ranges::all_of(
        boost::make_iterator_range(vertices(problem.graph)), [&](std::uint32_t v) {
          return problem.graph[v].width == 1 && problem.graph[v].usable.size() == problem.colors;
        });
    are_colors_alike_ = has_same_colors && problem.sharing->adjacent.empty();
    for (const auto link : boost::make_iterator_range(edges(problem.graph))) {
      const SharedLink& own = problem.graph[link];
      unserved_cost_ += (own.weight + own.adjacent_weight) *
                        problem.graph[source(link, problem.graph)].width *
                        problem.graph[target(link, problem.graph)].width;
      are_colors_alike_ &= own.separation <= 1;
    }
    unserved_cost_ = unserved_cost_ > 0 ? unserved_cost_ : 1;
  }

  /// Adds a user, and solves again. If that is too much work, it returns false and leaves it out.
  bool add(std::uint32_t v) {
    positions_[v] = users_.size();
    users_.push_back(v);
    trial_.assign(users_.size(), 0);
    costs_.assign(users_.size() * (problem_->colors + 1), 0);
    blockers_.assign(costs_.size(), 0);
    FrozenColors previous = best_;
    best_.push_back(0);
    best_cost_ = optima_.back() + unserved_cost_;
    extend_previous_optimum();
    nodes_ = 0;
    branch(users_.size(), 0, 0);
    if (nodes_ > work_limit_) {
      users_.pop_back();
      positions_[v] = absent;
      best_ = std::move(previous);
      return false;
    }
    optima_.push_back(best_cost_);
    return true;
  }

  /// Writes the optimum of the users so far to `assigned`, and starts again without them.
  void finish(FrozenColors& assigned) {
    for (std::size_t i = 0; i < users_.size(); ++i) {
      assigned[users_[i]] = best_[i];
      positions_[users_[i]] = absent;
    }
    users_.clear();
    best_.clear();
    optima_.assign(1, 0);
  }

  /// Of the optimum of the users so far, among themselves.
  [[nodiscard]] InterferenceBounds optimum() const {
    InterferenceBounds own{static_cast<std::size_t>(std::ranges::count(best_, 0U)), 0};
    for (std::size_t i = 0; i < users_.size(); ++i) {
      for_each_earlier(i, [&](std::size_t other, const SharedLink& link) {
        own.interference +=
            best_[i] != 0 && best_[other] != 0
                ? problem_->sharing->cost(link, block(i, best_[i]), block(other, best_[other]))
                : 0;
      });
    }
    return own;
  }

 private:
  static constexpr std::size_t absent = SIZE_MAX;

  [[nodiscard]] Block block(std::size_t position, std::size_t color) const {
    return problem_->block(users_[position], color);
  }
  [[nodiscard]] std::size_t cell(std::size_t position, std::size_t color) const {
    return position * (problem_->colors + 1) + color;
  }

  template <class Visitor>
  void for_each_earlier(std::size_t position, const Visitor& visit) const {
    for (const auto link : problem_->links_of(users_[position])) {
      if (const std::size_t other = positions_[target(link, problem_->graph)]; other < position) {
        visit(other, problem_->graph[link]);
      }
    }
  }

  void extend_previous_optimum() {
    const std::size_t last = users_.size() - 1;
    problem_->graph[users_[last]].usable.for_each([&](Color color) {
      double cost = optima_.back();
      for_each_earlier(last, [&](std::size_t other, const SharedLink& link) {
        const Block held = block(other, best_[other]);
        const bool is_broken = Sharing::breaks(link, block(last, color), held);
        const double own =
            is_broken ? unserved_cost_ : problem_->sharing->cost(link, block(last, color), held);
        cost += held.lowest != 0 ? own : 0;
      });
      if (cost < best_cost_) {
        best_cost_ = cost;
        best_.back() = static_cast<std::uint32_t>(color);
      }
    });
  }

  /// Adds what a user on `color` costs the earlier ones, or with a `sign` of −1 takes it out.
  void spread(std::size_t position, std::size_t color, int sign) {
    const Block held = block(position, color);
    for_each_earlier(position, [&](std::size_t other, const SharedLink& link) {
      const std::size_t reach =
          std::max<std::size_t>(problem_->sharing->adjacent.size() + 1, link.separation);
      const ColorRange range = too_near(held, reach, block(other, 1).width, problem_->colors);
      for (std::size_t near = range.first; near <= range.last; ++near) {
        costs_[cell(other, near)] += sign * problem_->sharing->cost(link, held, block(other, near));
        blockers_[cell(other, near)] += Sharing::breaks(link, held, block(other, near)) ? sign : 0;
      }
    });
  }

  [[nodiscard]] double least_cost_of(std::size_t position) const {
    double least = unserved_cost_;
    problem_->graph[users_[position]].usable.for_each([&](Color color) {
      least = blockers_[cell(position, color)] == 0 ? std::min(least, costs_[cell(position, color)])
                                                    : least;
    });
    return least;
  }

  /// The first `open` users have no color yet. The others cost `cost`, and use colors up to
  /// `highest`.
  void branch(std::size_t open, double cost, std::size_t highest) {
    // The open users cost at least their own optimum, and at least their cheapest colors. The two
    // bounds may be added only if that optimum serves them all.
    double with_links = cost + (open < optima_.size() ? optima_[open] : optima_.back());
    double with_unserved = cost;
    for (std::size_t position = 0; position < open; ++position) {
      const double least = least_cost_of(position);
      with_unserved += least;
      with_links += least < unserved_cost_ && optima_.back() < unserved_cost_ ? least : 0;
    }
    if (++nodes_ > work_limit_ || std::max(with_links, with_unserved) >= best_cost_ * (1 - 1e-13)) {
      return;
    }
    if (open == 0) {
      best_cost_ = cost;
      best_ = trial_;
      return;
    }
    const std::size_t position = open - 1;
    problem_->graph[users_[position]].usable.for_each([&](Color color) {
      if (blockers_[cell(position, color)] == 0 && (!are_colors_alike_ || color <= highest + 1) &&
          nodes_ <= work_limit_) {
        trial_[position] = static_cast<std::uint32_t>(color);
        spread(position, color, 1);
        branch(position, cost + costs_[cell(position, color)],
               std::max<std::size_t>(highest, color));
        spread(position, color, -1);
      }
    });
    trial_[position] = 0;
    branch(position, cost + unserved_cost_, highest);
  }

  const CostProblem* problem_;
  std::size_t work_limit_;
  bool are_colors_alike_;
  double unserved_cost_ = 0;
  std::vector<std::uint32_t> users_;
  std::vector<std::size_t> positions_;  // by vertex, in `users_`
  /// By a number of users from the first on.
  std::vector<double> optima_{0};
  // By position.
  FrozenColors best_;
  FrozenColors trial_;
  double best_cost_ = 0;
  // By position and color: what the colored users add, and how many of them forbid it.
  std::vector<double> costs_;
  std::vector<int> blockers_;
  std::size_t nodes_ = 0;
};

}  // namespace

/// A component that is too hard is cut into parts that are not. No link costs less than nothing, so
/// the sum of the parts' optima is a bound.
InterferenceBounds prove_least_interference(const CostProblem& problem, FrozenColors& assigned,
                                            std::size_t work_limit) {
  constexpr std::size_t largest_part = 200;
  DollSearch search(problem, work_limit);
  InterferenceBounds bounds;
  FrozenColors of_parts(problem.size());

  for (const std::vector<std::uint32_t>& component :
       connected_groups(problem.graph, [](std::uint32_t) { return true; })) {
    InterferenceBounds own;
    bool is_whole = true;
    std::size_t size = 0;
    const auto finish_part = [&] {
      own = {own.unserved + search.optimum().unserved,
             own.interference + search.optimum().interference};
      search.finish(of_parts);
      size = 0;
    };
    for (const std::uint32_t v : component) {
      if (size == largest_part || !search.add(v)) {
        is_whole = false;
        finish_part();
        search.add(v);
      }
      ++size;
    }
    finish_part();
    for (std::size_t i = 0; i < component.size() && is_whole; ++i) {
      assigned[component[i]] = of_parts[component[i]];
    }
    // Serving fewer users than the parts do could cost less interference.
    const auto unserved =
        std::ranges::count_if(component, [&](std::uint32_t v) { return assigned[v] == 0; });
    const bool is_interference_bounded = is_whole || unserved == 0;
    bounds = {bounds.unserved + own.unserved,
              bounds.interference + (is_interference_bounded ? own.interference : 0)};
  }
  return bounds;
}

}  // namespace chromasim
