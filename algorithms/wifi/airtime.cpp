#include "algorithms/wifi/airtime.hpp"

#include "algorithms/wifi/sampled_airtime.hpp"

namespace chromasim {

bool Airtime::solve(const Contention& contention) {
  constexpr double tolerance = 1e-11;
  std::ranges::sort(component_);  // so that an estimate does not depend on where the search began
  if (component_.size() <= ExactAirtime::most_senders &&
      exact_.list_sets(contention, component_, most_exact_sets) == component_.size()) {
    const std::span<const double> airtimes = exact_.solve(tolerance);
    airtimes_.assign(airtimes.begin(), airtimes.end());
    return true;
  }
  airtimes_ = sample_airtimes(contention, component_);
  return false;
}

}  // namespace chromasim
