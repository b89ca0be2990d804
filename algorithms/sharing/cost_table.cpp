#include "algorithms/sharing/cost_table.hpp"

#include <cmath>
#include <cstring>

#include "algorithms/core/dispatch.hpp"
#include "chromasim/random.hpp"

namespace chromasim {
namespace {

constexpr std::size_t lanes = PackedLinks::lanes;
using IntLanes = std::int32_t __attribute__((vector_size(4 * lanes)));
using FloatLanes = float __attribute__((vector_size(4 * lanes)));

/// A row holds this for a color that its user cannot use. All else in it stays below 2^29.
constexpr std::int32_t unusable_cost = 1 << 30;

constexpr std::size_t noise_bits = 13;
/// A row of more colors reads the noise in several pieces.
constexpr std::size_t longest_noise = 1024;
constexpr std::size_t swaps_for_each_user = 3;

/// Quantiles of two distributions, with which the search needs no `exp` and no `log`.
struct Noise {
  Noise() {
    const std::size_t count = (1U << noise_bits) + longest_noise + lanes;
    for (std::size_t i = 0; i < count; ++i) {
      const double value = -std::log((static_cast<double>(i) + 0.5) / static_cast<double>(count));
      exponential.push_back(static_cast<float>(value));
      gumbel.push_back(static_cast<float>(std::log(value)));
    }
    Random random(1);
    random.shuffle(std::span(exponential));
    random.shuffle(std::span(gumbel));
  }

  /// Of −log u. The Metropolis rule takes a move that costs less than T times this.
  std::vector<float> exponential;
  /// Of log(−log u). The color whose cost plus T times this is least has the Boltzmann distribution
  /// at the temperature T (the Gumbel-max trick).
  std::vector<float> gumbel;
};

const Noise& noise_tables() {
  static const Noise tables;
  return tables;
}

/// A step of Knuth's MMIX generator, which is good enough for a search. Returns a place in the
/// noise, from the highest bits.
std::size_t advance(std::uint64_t& state) {
  state = state * 6364136223846793005U + 1442695040888963407U;
  return state >> (64 - noise_bits);
}

template <class Lanes, class Value>
[[gnu::always_inline]] inline void load_lanes(Lanes& into, const Value* from) {
  std::memcpy(&into, from, sizeof into);
}

[[gnu::always_inline]] inline void add_lanes(std::int32_t* to, const IntLanes& added) {
  IntLanes sum;
  load_lanes(sum, to);
  sum += added;
  std::memcpy(to, &sum, sizeof sum);
}

[[gnu::always_inline]] inline std::int32_t least_lane(const IntLanes& all) {
  using Half = std::int32_t __attribute__((vector_size(2 * lanes)));
  const auto lower = [](Half a, Half b) { return a < b ? a : b; };
  Half least = lower(Half{all[0], all[1], all[2], all[3]}, Half{all[4], all[5], all[6], all[7]});
  least = lower(least, Half{least[2], least[3], least[0], least[1]});
  return std::min(least[0], least[1]);
}

}  // namespace

/// Each link's window is rounded the same way each time, so taking it out leaves no trace. The
/// floats are only multiplied and added, which every processor does alike.
CHROMASIM_WIDE void CostTable::update_neighbors(std::uint32_t v, std::uint32_t from,
                                                std::uint32_t to) {
  const PackedLinks& packed = *links_;
  const std::size_t stride = stride_;
  // What belongs to no color goes to a spare window at the end of the row.
  std::int32_t* const old_window = costs_.data() + (from != 0 ? from - 1 : stride - packed.window);
  std::int32_t* const new_window = costs_.data() + (to != 0 ? to - 1 : stride - packed.window);
  std::int32_t* const old_color = old_window + packed.reach;
  std::int32_t* const new_color = new_window + packed.reach;
  for (const auto [other, cost] : packed.plain_links(v)) {
    old_color[other * stride] -= cost;
    new_color[other * stride] += cost;
  }
  const FloatLanes ceiling = FloatLanes{} + packed.ceiling;
  const std::int32_t* const penalties = penalties_.data();
  for (std::size_t i = 0; i < packed.window; i += lanes) {
    const float* const same = packed.same.data();
    const float* const near = packed.near.data();
    const std::int32_t* const broken = packed.broken.data();
    for (const PackedLinks::WindowLink& link : packed.window_links(v)) {
      FloatLanes on_same;
      FloatLanes on_near;
      IntLanes is_broken;
      load_lanes(on_same, same + link.shape + i);
      load_lanes(on_near, near + link.shape + i);
      load_lanes(is_broken, broken + link.shape + i);
      FloatLanes interference = link.weight * on_same + link.adjacent_weight * on_near;
      interference = interference < ceiling ? interference : ceiling;
      const IntLanes cost =
          __builtin_convertvector(interference, IntLanes) + (is_broken & penalties[link.rule]);
      const std::size_t own = link.other * stride + i;
      add_lanes(old_window + own, -cost);
      add_lanes(new_window + own, cost);
    }
  }
}

CostTable::CostTable(const PackedLinks& links, const FrozenColors& start)
    : links_(&links),
      padded_colors_(in_whole_vectors(links.problem->colors)),
      stride_(padded_colors_ + 2 * links.window),
      costs_(stride_ * start.size()),
      penalties_(links.rules.size(), highest_penalty()),
      assigned_(start.size()),
      max_changes_(links.problem->max_changes.value_or(SIZE_MAX)) {
  penalties_.front() = 0;
  for (std::uint32_t v = 0; v < start.size(); ++v) {
    const CostUser& user = links.problem->graph[v];
    current_.push_back(user.current);
    changes_ += is_change(v, 0);
    std::fill_n(&costs_[cell(v, 1)], padded_colors_, unusable_cost);
    user.usable.for_each([&](Color color) { costs_[cell(v, 1) + color - 1] = 0; });
    if (user.current != 0 && !user.usable.contains(Color{user.current})) {
      costs_[cell(v, user.current)] = highest_penalty();
      barred_from_current_.push_back(v);
    }
    if (!user.is_pinned && (links.problem->may_leave_unserved || !user.usable.empty())) {
      movable_.push_back(v);
    }
  }
  restore(start);
  for (const std::uint32_t v : movable_) {
    if (assigned_[v] == 0) {
      move(v, draw(v, 0, noise_tables().gumbel.data()));
    }
  }
}

void CostTable::move(std::uint32_t v, std::uint32_t color) {
  if (const std::uint32_t from = std::exchange(assigned_[v], color); color != from) {
    changes_ = changes_ + is_change(v, color) - is_change(v, from);
    update_neighbors(v, from, color);
  }
}

[[gnu::always_inline]] inline std::uint32_t CostTable::draw(std::uint32_t v, float temperature,
                                                            const float* noise) const {
  const std::int32_t* const row = &costs_[cell(v, 1)];
  const auto with_noise = [&](std::int32_t cost, std::size_t i) {
    return cost + static_cast<std::int32_t>(temperature * noise[i]);
  };
  const std::int32_t if_unserved =
      links_->problem->may_leave_unserved
          ? with_noise(links_->most_cost, std::min(padded_colors_, longest_noise))
          : INT32_MAX;
  // Each lane keeps its least value, and the color that has it.
  IntLanes least = IntLanes{} + if_unserved;
  IntLanes chosen{};
  IntLanes colors{1, 2, 3, 4, 5, 6, 7, 8};
  for (std::size_t i = 0; i < padded_colors_; i += lanes, colors += std::int32_t{lanes}) {
    IntLanes values;
    FloatLanes drawn;
    load_lanes(values, row + i);
    load_lanes(drawn, noise + i % longest_noise);
    values += __builtin_convertvector(temperature * drawn, IntLanes);
    chosen = values < least ? colors : chosen;
    least = values < least ? values : least;
  }
  const std::int32_t lowest = least_lane(least);
  const std::uint32_t own = assigned_[v];
  if (lowest == (own != 0 ? with_noise(row[own - 1], (own - 1) % longest_noise) : if_unserved)) {
    return own;
  }
  return least_lane(least == lowest ? chosen : IntLanes{} + INT32_MAX);
}

CHROMASIM_WIDE std::size_t CostTable::draw_all(float temperature, std::uint64_t& random_state) {
  const float* const noise = noise_tables().gumbel.data();
  std::uint64_t state = random_state;
  std::size_t moved = 0;
  for (const std::uint32_t v : movable_) {
    if (changes_ >= max_changes_ && assigned_[v] == current_[v] && current_[v] != 0) {
      continue;
    }
    if (const std::uint32_t color = draw(v, temperature, noise + advance(state));
        color != assigned_[v]) {
      move(v, color);
      ++moved;
    }
  }
  random_state = state;
  return moved;
}

// A function with several versions must not be called from other files.
std::size_t CostTable::sweep(float temperature, std::uint64_t& random_state) {
  return draw_all(temperature, random_state);
}

std::int64_t CostTable::link_cost(const PackedLinks::WindowLink& link, std::size_t offset) const {
  if (offset >= links_->window) {
    return 0;
  }
  const std::size_t i = link.shape + offset;
  const float interference = link.weight * links_->same[i] + link.adjacent_weight * links_->near[i];
  return static_cast<std::int64_t>(std::min(interference, links_->ceiling)) +
         (links_->broken[i] & penalties_[link.rule]);
}

void CostTable::swap_sweep(float temperature, std::uint64_t& random_state) {
  const float* const noise = noise_tables().exponential.data();
  std::uint64_t state = random_state;
  for (const std::uint32_t v : movable_) {
    const auto plain = links_->plain_links(v);
    const auto windows = links_->window_links(v);
    const std::size_t degree = plain.size() + windows.size();
    for (std::size_t tries = 0; tries < std::min(swaps_for_each_user, degree); ++tries) {
      const auto tolerated = static_cast<std::int64_t>(temperature * noise[advance(state)]);
      const std::size_t i =
          (std::uint64_t{static_cast<std::uint32_t>(state >> 19U)} * degree) >> 32U;
      const bool is_plain = i < plain.size();
      const std::uint32_t other = is_plain ? plain[i].other : windows[i - plain.size()].other;
      const std::uint32_t own = assigned_[v];
      const std::uint32_t taken = assigned_[other];
      if (own == taken || own == 0 || taken == 0) {
        continue;
      }
      std::int64_t rise = std::int64_t{costs_[cell(v, taken)]} - costs_[cell(v, own)] +
                          costs_[cell(other, own)] - costs_[cell(other, taken)];
      // Each row counts the partner on the color that it leaves, and not on the one that it takes.
      if (is_plain) {
        rise -= 2 * std::int64_t{plain[i].cost};
      } else {
        const PackedLinks::WindowLink& link = windows[i - plain.size()];
        rise += link_cost(link, links_->offset(own, taken)) +
                link_cost(link, links_->offset(taken, own)) - 2 * link_cost(link, links_->reach);
      }
      if (rise <= tolerated && rise != 0) {
        swap_if_allowed(v, other);
      }
    }
  }
  random_state = state;
}

void CostTable::swap_if_allowed(std::uint32_t v, std::uint32_t other) {
  const std::uint32_t own = assigned_[v];
  const std::uint32_t taken = assigned_[other];
  const std::size_t changes = changes_ + is_change(v, taken) + is_change(other, own) -
                              is_change(v, own) - is_change(other, taken);
  const bool are_usable =
      std::max(costs_[cell(v, taken)], costs_[cell(other, own)]) < unusable_cost;
  if (changes <= max_changes_ && are_usable && !links_->problem->graph[other].is_pinned) {
    move(v, taken);
    move(other, own);
  }
}

void CostTable::set_penalty(std::size_t rule, std::int32_t penalty) {
  const std::int32_t rise = penalty - std::exchange(penalties_[rule], penalty);
  const auto& [users, shapes] = links_->rules[rule];
  for (std::size_t end = 0; end < 2 && rise != 0; ++end) {
    const std::uint32_t color = assigned_[users.at(end)];
    const std::size_t window = users.at(1 - end) * stride_ + color - 1;
    for (std::size_t i = 0; i <= 2 * links_->reach && color != 0; ++i) {
      costs_[window + i] += links_->broken[shapes.at(end) + i] & rise;
    }
  }
}

void CostTable::set_penalties(std::int32_t penalty) {
  for (std::size_t rule = 1; rule < penalties_.size(); ++rule) {
    set_penalty(rule, penalty);
  }
}

/// A user's current color is cheaper by the price.
void CostTable::set_price(std::int32_t price) {
  const std::int32_t rise = price - std::exchange(price_, price);
  for (std::uint32_t v = 0; v < assigned_.size() && rise != 0; ++v) {
    if (current_[v] != 0) {
      costs_[cell(v, current_[v])] -= rise;
    }
  }
}

void CostTable::restore(const FrozenColors& assigned) {
  for (std::uint32_t v = 0; v < assigned.size(); ++v) {
    move(v, assigned[v]);
  }
}

/// The users' own cells hold each link twice, besides the penalties and the price.
Score CostTable::score() const {
  Score score{.changes = changes_};
  std::int64_t sum = 0;
  for (std::uint32_t v = 0; v < assigned_.size(); ++v) {
    if (assigned_[v] == 0) {
      ++score.unserved;
    } else {
      sum += costs_[cell(v, assigned_[v])] + (assigned_[v] == current_[v] ? price_ : 0);
    }
  }
  for (const std::uint32_t v : barred_from_current_) {
    if (assigned_[v] == current_[v]) {
      ++score.violations;
      sum -= highest_penalty();
    }
  }
  for (std::size_t rule = 1; rule < penalties_.size(); ++rule) {
    if (links_->is_broken(links_->rules[rule], assigned_)) {
      ++score.violations;
      sum -= 2 * std::int64_t{penalties_[rule]};
    }
  }
  score.interference = links_->unit * static_cast<double>(sum) / 2;
  return score;
}

}  // namespace chromasim
