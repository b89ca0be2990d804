#include "algorithms/wifi/throughput_problem.hpp"

#include <cmath>

#include "algorithms/sharing/costs.hpp"
#include "algorithms/wifi/airtime.hpp"

namespace chromasim {

double throughput_utility(double megabits) {
  constexpr double one_bit_a_second = 1e-6;
  return std::log(std::max(megabits, one_bit_a_second));
}

ThroughputProblem::ThroughputProblem(const Coloring& coloring, std::span<const Vertex> vertices)
    : csma(coloring.constraint().spectrum().csma.get()), constraint(&coloring.constraint()) {
  const Graph& graph = coloring.graph();
  std::vector<std::uint32_t> numbers(graph.slots());
  for (std::uint32_t v = 0; v < vertices.size(); ++v) {
    numbers[vertices[v]] = v;
  }
  for (const Vertex v : vertices) {
    User& user = users.emplace_back(User{graph.site(v), {{coloring.of(v), graph.width(v)}}});
    const std::span<const std::size_t> widths = coloring.widths(v);
    user.widths = widths.empty() ? std::vector{graph.width(v)}
                                 : std::vector<std::size_t>(widths.begin(), widths.end());
    const auto separate = [&](Vertex other, std::size_t distance) {
      if (distance > 0) {
        user.separations.push_back({numbers[other], static_cast<std::uint32_t>(distance)});
      }
    };
    if (coloring.has_sharing()) {
      coloring.costs()->for_each_link(coloring, v, [&](Vertex other, const SharedLink& link) {
        separate(other, link.separation);
      });
    } else {
      constraint->for_each_separation(graph, v, separate);
    }
  }
}

Emissions ThroughputProblem::today() const {
  Emissions emissions(users.size());
  std::ranges::transform(users, emissions.begin(), &User::today);
  return emissions;
}

bool ThroughputProblem::is_usable(std::uint32_t v, const Emission& emission) const {
  return constraint->is_usable(users[v].site, emission.block) &&
         std::ranges::count(users[v].widths, emission.block.width) > 0 &&
         (users[v].is_pinned || emission.power_cut <= deepest_cut(v));
}

double ThroughputProblem::deepest_cut(std::uint32_t v) const {
  constexpr double rounding = 1e-9;
  return min_signal ? std::max(csma->sites[users[v].site].signal - *min_signal, 0.0) + rounding
                    : HUGE_VAL;
}

std::size_t ThroughputProblem::broken_separations(std::uint32_t v, const Emission& emission,
                                                  const Emissions& all) const {
  return std::ranges::count_if(users[v].separations, [&](const Separation& rule) {
    return all[rule.other].is_on() &&
           are_too_near(emission.block, all[rule.other].block, rule.distance);
  });
}

void ThroughputProblem::list_options(std::uint32_t v, const Emission& now,
                                     Emissions& options) const {
  constexpr double most_power_steps = 30;
  const User& user = users[v];
  options.assign(1, now);
  const auto add = [&](const Emission& option) {
    if (option != now && option != user.today) {
      options.push_back(option);
    }
  };
  if (user.today != now && (user.today.is_on() || may_leave_unserved)) {
    options.push_back(user.today);
  }
  if (may_take_off_the_air) {
    add({});
  }
  const Spectrum& spectrum = constraint->spectrum();
  for (const std::size_t width : user.widths) {
    for (Block block{1, width}; block.lowest <= spectrum.colors;
         block.lowest += spectrum.aligned ? width : 1) {
      if (constraint->is_usable(user.site, block)) {
        add({block, std::min(now.power_cut, std::floor(deepest_cut(v)))});
      }
    }
  }
  if (min_signal && now.is_on()) {
    for (int cut = 0; cut <= std::min(deepest_cut(v), most_power_steps); ++cut) {
      add({now.block, static_cast<double>(cut)});
    }
  }
}

ThroughputScore ThroughputProblem::score(const Emissions& emissions) const {
  ThroughputScore sum{.airtimes = std::vector<double>(users.size()),
                      .throughputs = std::vector<double>(users.size())};
  Contention contention(*csma);
  std::vector<Contention::Sender> served;
  std::size_t broken_ends = 0;
  for (std::uint32_t v = 0; v < users.size(); ++v) {
    sum.changes += is_change(v, emissions[v]) ? 1 : 0;
    if (emissions[v].is_on()) {
      contention.switch_on(v, users[v].site, emissions[v]);
      served.push_back(v);
      sum.violations += is_usable(v, emissions[v]) ? 0 : 1;
      broken_ends += broken_separations(v, emissions[v], emissions);
    }
  }
  sum.violations += broken_ends / 2;
  sum.unserved = users.size() - served.size();
  sum.estimates = Airtime().update(contention, served, [&](std::uint32_t v, double airtime) {
    sum.airtimes[v] = airtime;
    sum.throughputs[v] = airtime * contention.rate(v);
    if (!contention.access_point(v).is_neighbor) {
      sum.utility += throughput_utility(sum.throughputs[v]);
    }
  });
  return sum;
}

/// Utilities that differ only by rounding are equal, and then fewer changes are better.
bool ThroughputProblem::is_better(const ThroughputScore& one, const ThroughputScore& other) const {
  if (one.violations != other.violations || one.unserved != other.unserved) {
    return std::tie(one.violations, one.unserved) < std::tie(other.violations, other.unserved);
  }
  const double lead =
      one.utility - other.utility -
      change_price * (static_cast<double>(one.changes) - static_cast<double>(other.changes));
  return std::abs(lead) > 1e-8 ? lead > 0 : one.changes < other.changes;
}

}  // namespace chromasim
