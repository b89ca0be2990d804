#include "algorithms/wifi/throughput_search.hpp"

#include <cmath>

namespace chromasim {
namespace {

/// A gain in utility below this may be rounding.
constexpr double least_gain = 1e-7;

}  // namespace

ThroughputSearch::ThroughputSearch(const ThroughputProblem& problem, Emissions start,
                                   std::uint64_t seed)
    : problem_(&problem),
      emissions_(problem.today()),
      contention_(*problem.csma),
      random_(seed),
      change_price_(problem.change_price),
      users_by_site_(problem.csma->sites.size()) {
  for (std::uint32_t v = 0; v < start.size(); ++v) {
    users_by_site_[problem.users[v].site].push_back(v);
    set(v, start[v]);
  }
}

/// What `emission` adds to the objective, where a rule outweighs any utility or price. `v` must be
/// off in the contention graph.
double ThroughputSearch::value(std::uint32_t v, const Emission& emission) {
  const double unserved = 100 + 2 * change_price_;
  const double price = problem_->is_change(v, emission) ? change_price_ : 0;
  if (!emission.is_on()) {
    return -unserved - price;
  }
  const std::size_t violations = problem_->broken_separations(v, emission, emissions_) +
                                 (problem_->is_usable(v, emission) ? 0 : 1);
  contention_.switch_on(v, problem_->users[v].site, emission);
  const double utility = is_rough_ ? utility_.roughly(contention_, v) : utility_.of(contention_, v);
  contention_.switch_off(v);
  // Where nobody may be left out, a broken rule shows which one is in the way.
  const double violation = problem_->may_leave_unserved ? 2 * unserved : unserved;
  return utility - price - violation * static_cast<double>(violations);
}

void ThroughputSearch::set(std::uint32_t v, const Emission& emission) {
  const bool was_change = problem_->is_change(v, std::exchange(emissions_[v], emission));
  if (const bool is_change = problem_->is_change(v, emission); is_change && !was_change) {
    changed_.push_back(v);
  } else if (was_change && !is_change) {
    std::erase(changed_, v);
  }
  contention_.switch_off(v);
  if (emission.is_on()) {
    contention_.switch_on(v, problem_->users[v].site, emission);
  }
}

/// Returns the gain.
double ThroughputSearch::move(std::uint32_t v, const Emission& emission) {
  contention_.switch_off(v);
  const double gain = value(v, emission) - value(v, emissions_[v]);
  set(v, emission);
  return gain;
}

/// Lists the options of `v` within the limit on changes, and leaves it off in the contention graph.
void ThroughputSearch::begin_turn(std::uint32_t v) {
  problem_->list_options(v, emissions_[v], options_);
  if (is_at_limit() && !problem_->is_change(v, emissions_[v])) {
    std::erase_if(options_, [&](const Emission& option) { return problem_->is_change(v, option); });
  }
  if (!options_.front().is_on() && !problem_->may_leave_unserved && options_.size() > 1) {
    options_.erase(options_.begin());
  }
  contention_.switch_off(v);
}

/// Draws from the Boltzmann distribution, by adding Gumbel noise to each option's value and taking
/// the greatest. An option is seldom worth more than it would be without contenders, so most need
/// not be priced. Leaves `v` off in the contention graph.
Emission ThroughputSearch::draw_option(std::uint32_t v, double temperature) {
  begin_turn(v);
  const Site site = problem_->users[v].site;
  candidates_.clear();
  for (const Emission& option : options_) {
    const auto width = static_cast<double>(problem_->csma->megahertz(option.block.width));
    const double gumbel = -std::log(-std::log(std::max(random_.uniform(), 0x1p-54)));
    const double noise = temperature * (gumbel + width_bias_ * std::log(width));
    const double price = problem_->is_change(v, option) ? change_price_ : 0;
    candidates_.push_back(
        {option, noise, noise + utility_alone(*problem_->csma, site, option) - price});
  }
  std::ranges::stable_sort(candidates_, std::greater(), &Candidate::upper_bound);
  Emission drawn = candidates_.front().emission;
  double best = -HUGE_VAL;
  for (const auto& [option, noise, upper_bound] : candidates_) {
    if (upper_bound <= best + least_gain) {
      break;
    }
    if (const double own = noise + value(v, option); own > best) {
      best = own;
      drawn = option;
    }
  }
  work_ += 25 * options_.size();
  return drawn;
}

/// At the limit on changes, `v` may change only if another user goes back.
void ThroughputSearch::trade_change(std::uint32_t v, double temperature) {
  const std::uint32_t other = changed_[random_.below(changed_.size())];
  const Emission former = emissions_[other];
  double gain = move(other, problem_->users[other].today);
  gain += move(v, draw_option(v, temperature));
  if (gain < 0 && random_.uniform() >= std::exp(gain / temperature)) {
    set(v, problem_->users[v].today);
    set(other, former);
  }
}

/// Narrow blocks are many, and crowd out the wide ones by their number alone. Whether that leads to
/// the better plan depends on the network.
void ThroughputSearch::attempt(std::size_t number, std::span<const std::uint32_t> annealed,
                               std::span<const std::uint32_t> unsettled, double surcharge,
                               const Progress& progress) {
  constexpr std::array<std::pair<double, bool>, kinds_of_attempt> kinds{
      {{1, false}, {0, true}, {0, false}, {2, false}}};
  std::tie(width_bias_, is_rough_) = kinds.at(number % kinds_of_attempt);
  anneal(annealed, surcharge, progress);
  descend(unsettled);
  undo_idle_changes();
}

bool ThroughputSearch::has_large_component(std::span<const std::uint32_t> users) {
  constexpr std::size_t large = ExactAirtime::most_senders;
  std::vector<Contention::Sender> near;
  return std::ranges::any_of(users, [&](std::uint32_t v) {
    near.clear();
    if (contention_.is_on(v)) {
      contention_.find_near(v, near, large);
    }
    return near.size() >= large;
  });
}

void ThroughputSearch::anneal(std::span<const std::uint32_t> users, double surcharge,
                              const Progress& progress) {
  // To halve one user's throughput loses a utility of 0.69.
  constexpr double first_temperature = 0.5;
  constexpr double last_temperature = 0.03;
  std::vector<std::uint32_t> movable;
  std::ranges::copy_if(users, std::back_inserter(movable),
                       [&](std::uint32_t v) { return !problem_->users[v].is_pinned; });
  const std::size_t earlier_work = work_ + utility_.work();
  for (std::size_t turn = 0; !movable.empty(); ++turn) {
    const double done = progress(static_cast<double>(turn) / static_cast<double>(movable.size()),
                                 static_cast<double>(work_ + utility_.work() - earlier_work));
    if (done >= 1) {
      break;
    }
    const double temperature =
        first_temperature * std::pow(last_temperature / first_temperature, done);
    change_price_ = problem_->change_price + surcharge * temperature;
    const std::uint32_t v = movable[turn % movable.size()];
    if (is_at_limit() && !changed_.empty() && problem_->users[v].today.is_on() &&
        !problem_->is_change(v, emissions_[v])) {
      trade_change(v, temperature);
    } else {
      set(v, draw_option(v, temperature));
    }
  }
  change_price_ = problem_->change_price;
}

/// Of two options that give the same utility. After today's and the faint powers come the higher
/// power of its own, a block without radar, and in 2.4 GHz the channels 1, 6 and 11.
bool ThroughputSearch::is_preferred(std::uint32_t v, const Emission& one,
                                    const Emission& other) const {
  const Band* const band = problem_->csma->band.get();
  const auto rank = [&](const Emission& option) {
    const bool has_band = band != nullptr && option.is_on();
    return std::tuple(option != problem_->users[v].today, option.power_cut,
                      contention_.overlapping_power(problem_->users[v].site, option),
                      has_band && band->has_radar(option.block),
                      has_band && (option.block.lowest - 1) % band->clear_distance() != 0,
                      option.block.width, option.block.lowest);
  };
  return rank(one) < rank(other);
}

Emissions ThroughputSearch::options_by_preference(std::uint32_t v) const {
  Emissions options;
  problem_->list_options(v, emissions_[v], options);
  std::erase_if(options, [](const Emission& option) { return !option.is_on(); });
  std::ranges::sort(options,
                    [&](const Emission& a, const Emission& b) { return is_preferred(v, a, b); });
  return options;
}

/// Returns whether `v` has changed.
bool ThroughputSearch::take_best_option(std::uint32_t v) {
  begin_turn(v);
  values_.clear();
  for (const Emission& option : options_) {
    values_.push_back(value(v, option));
  }
  const auto highest = std::ranges::max_element(values_);
  std::size_t best = highest - values_.begin();
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (values_[i] >= *highest - least_gain && is_preferred(v, options_[i], options_[best])) {
      best = i;
    }
  }
  const bool changes = options_[best] != emissions_[v];
  set(v, options_[best]);
  return changes;
}

void ThroughputSearch::descend(std::span<const std::uint32_t> users) {
  // In a large component each user sees only its surroundings, so changes could go round for ever.
  constexpr std::uint8_t most_turns = 8;
  std::vector<std::uint8_t> turns(emissions_.size());
  VertexSet is_waiting;
  std::deque<std::uint32_t> waiting;
  const auto call = [&](std::uint32_t v) {
    if (!problem_->users[v].is_pinned && !is_waiting.contains(Vertex{v}) && turns[v] < most_turns) {
      is_waiting.insert(Vertex{v});
      waiting.push_back(v);
      ++turns[v];
    }
  };
  std::ranges::for_each(users, call);
  is_rough_ = has_large_component(users);
  for (; !waiting.empty(); waiting.pop_front()) {
    const std::uint32_t v = waiting.front();
    is_waiting.erase(Vertex{v});
    if (take_best_option(v)) {
      is_rough_ = is_rough_ || has_large_component(std::array{v});
      const Site site = problem_->users[v].site;
      std::ranges::for_each(users_by_site_[site], call);
      for (const Csma::Link& link : problem_->csma->sites[site].links) {
        std::ranges::for_each(users_by_site_[link.other], call);
      }
    }
  }
}

void ThroughputSearch::undo_idle_changes() {
  constexpr std::size_t largest_group = 64;
  for (const std::uint32_t first : std::vector(changed_)) {
    std::vector<std::pair<std::uint32_t, Emission>> undone;
    double gain = 0;
    std::vector<std::uint32_t> next{first};
    while (!next.empty() && undone.size() < largest_group) {
      const std::uint32_t v = next.back();
      next.pop_back();
      if (problem_->is_change(v, emissions_[v])) {
        undone.emplace_back(v, emissions_[v]);
        gain += move(v, problem_->users[v].today);
        std::ranges::copy(contention_.contenders(v), std::back_inserter(next));
      }
    }
    if (gain < -least_gain) {
      for (const auto& [v, emission] : undone) {
        set(v, emission);
      }
    }
  }
}

}  // namespace chromasim
