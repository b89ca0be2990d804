#include "sim/study/warmup.hpp"

#include "analysis/statistics/time_series.hpp"
#include "sim/engine/simulation.hpp"

namespace chromasim {
namespace {

constexpr std::size_t fewest_pilots = 20;
constexpr std::size_t most_pilots = 1000;
/// A small network gets more pilots, since its noise would hide the end of its transient.
constexpr double enough_arrivals = 200'000;
constexpr std::size_t first_pilot = std::size_t{1} << 40U;  // as a replication
constexpr std::size_t shortest_pilot = 100;
constexpr std::size_t longest_pilot = 1'000'000;

/// Sums some series over runs, period by period.
class PilotSums final : public Recorder {
 public:
  PilotSums(const std::vector<Series>& series, std::size_t periods) : periods_(periods) {
    for (const Series each : series) {
      sums_.emplace_back(each, periods);
    }
  }

  void record(const PeriodValues& values) override {
    for (auto& [series, sums] : sums_) {
      sums[recorded_ % periods_] += values[series];
    }
    ++recorded_;
    arrivals_ += values[Series::arrivals];
  }

  [[nodiscard]] std::size_t runs() const { return recorded_ / periods_; }
  [[nodiscard]] bool is_enough() const {
    return runs() >= (arrivals_ >= enough_arrivals ? fewest_pilots : most_pilots);
  }
  [[nodiscard]] std::size_t longest_transient() const {
    std::size_t longest = 0;
    for (const auto& [series, sums] : sums_) {
      longest = std::max(longest, transient_length(sums));
    }
    return longest;
  }

 private:
  std::size_t periods_;
  std::vector<std::pair<Series, std::vector<double>>> sums_;
  std::size_t recorded_ = 0;
  double arrivals_ = 0;
};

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
    PilotSums sums(series, conditions.periods);
    while (!sums.is_enough()) {
      if (!Simulation(conditions, first_pilot + sums.runs(), pilot).run(sums, stop)) {
        return 0;
      }
    }
    const std::size_t transient = sums.longest_transient();
    if (4 * transient <= conditions.periods || conditions.periods >= longest_pilot) {
      // MSER stops where the bias sinks into the pilots' noise, which a larger study would still
      // see.
      return 2 * transient;
    }
  }
}

}  // namespace chromasim
