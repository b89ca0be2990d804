#include "sim/study/warmup.hpp"

#include "analysis/statistics/time_series.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/models/traffic/slow_start.hpp"

namespace chromasim {
namespace {

constexpr std::size_t fewest_pilots = 20;
constexpr std::size_t most_pilots = 1000;
/// A small network gets more pilots, since its noise would hide the end of its transient.
constexpr double enough_arrivals = 200'000;
constexpr std::size_t first_pilot = std::size_t{1} << 40U;  // as a replication
constexpr std::size_t shortest_pilot = 100;
constexpr std::size_t longest_pilot = 1'000'000;

/// The longest transient in the means of `series` over pilot runs, or 0 if they were stopped, or
/// are overloaded.
std::size_t longest_transient(const Conditions& conditions, const NamedColorer& colorer,
                              const std::vector<Series>& series, const std::stop_token& stop) {
  std::vector sums(series.size(), std::vector<double>(conditions.periods));
  double arrivals = 0;
  for (std::size_t pilot = 0; pilot < (arrivals >= enough_arrivals ? fewest_pilots : most_pilots);
       ++pilot) {
    Simulation simulation(conditions, first_pilot + pilot, colorer);
    simulation.next_period(stop);  // the instant of the start
    for (std::size_t period = 0; simulation.next_period(stop); ++period) {
      for (std::size_t i = 0; i < series.size(); ++i) {
        sums[i][period] += simulation.tally().period()[series[i]];
      }
      arrivals += simulation.tally().period()[Series::arrivals];
    }
    if (!simulation.is_over() || simulation.is_overloaded()) {
      return 0;
    }
  }
  std::size_t longest = 0;
  for (const std::vector<double>& values : sums) {
    longest = std::max(longest, transient_length(values));
  }
  return longest;
}

/// Stands in for the offline reference, which is slow. The optimum follows from the users present,
/// and those are the same if nobody is ever colored or turned away.
class Idle final : public Colorer {
 public:
  void decide(Decision& /*decision*/) override {}
};

}  // namespace

std::size_t find_warmup(const Point& point, std::size_t colorer, const std::vector<Series>& series,
                        const std::stop_token& stop) {
  Conditions conditions = point.conditions;
  NamedColorer pilot = point.colorers[colorer];
  if (std::exchange(pilot.offline, false)) {
    pilot.make = [] { return std::make_unique<Idle>(); };
    conditions.traffic.blocked = Blocked::stay;
  }
  for (conditions.periods = shortest_pilot;; conditions.periods *= 2) {
    const std::size_t transient = longest_transient(conditions, pilot, series, stop);
    if (4 * transient <= conditions.periods || conditions.periods >= longest_pilot) {
      // MSER stops where the bias sinks into the pilots' noise, which a larger study would still
      // see.
      return 2 * transient;
    }
  }
}

std::size_t allow_for_outages(const Point& point, std::size_t warmup) {
  if (!point.outages || !point.outages->take_noticeable_time()) {
    return warmup;
  }
  Conditions conditions = point.conditions;
  conditions.warmup = warmup;
  const double needed = settling_periods(point.outages->duration);
  const bool is_enough = recorded_shortfall(point.outages->duration, conditions) <= 0.02;
  return is_enough || needed > longest_pilot ? warmup
                                             : std::max(warmup, static_cast<std::size_t>(needed));
}

}  // namespace chromasim
