#include "algorithms/wifi/marginal_utility.hpp"

#include <bit>
#include <cmath>

#include "algorithms/wifi/throughput_problem.hpp"
#include "chromasim/random.hpp"

namespace chromasim {
namespace {

double airtime_alone(const Csma& csma, Site site) {
  return std::min(csma.sites[site].busy, csma.theta / (1 + csma.theta));
}

}  // namespace

double utility_alone(const Csma& csma, Site site, const Emission& emission) {
  const bool counts = emission.is_on() && !csma.sites[site].is_neighbor;
  return counts ? throughput_utility(airtime_alone(csma, site) * csma.rate(site, emission)) : 0;
}

double MarginalUtility::of(Contention& contention, Contention::Sender v) {
  constexpr std::size_t enough_senders = 20;
  const Csma::AccessPoint& own = contention.access_point(v);
  const double alone = airtime_alone(contention.csma(), contention.site(v));
  const double utility =
      utility_alone(contention.csma(), contention.site(v), contention.emission(v));
  work_ += 20 + own.links.size();
  if (contention.contenders(v).empty()) {
    return utility;
  }
  contention.find_near(v, near_, enough_senders);
  std::uint64_t key = 0;
  for (const Contention::Sender each : near_) {
    const auto& [block, power_cut] = contention.emission(each);
    key = split_seed(key ^ std::bit_cast<std::uint64_t>(power_cut),
                     std::uint64_t{each} << 32U | block.lowest << 8U | block.width);
    work_ += 4 + 2 * contention.contenders(each).size();
  }
  Known& known = known_[key % known_.size()];
  if (known.key != key) {
    known = {key, compute(contention)};
  }
  return utility + known.value - (own.is_neighbor ? 0 : std::log(alone));
}

double MarginalUtility::roughly(const Contention& contention, Contention::Sender v) {
  const auto weight = [&](Contention::Sender of, std::size_t i) {
    const Contention::Sensing sensing = contention.sensings(of)[i];
    return (sensing.heard + sensing.sent) / 2;
  };
  const auto rivals = [&](Contention::Sender of) {
    const auto contenders = contention.contenders(of);
    double sum = 0;
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      sum += weight(of, i) * contention.access_point(contenders[i]).busy;
    }
    work_ += 2 * contenders.size();
    return sum;
  };
  const Csma::AccessPoint& own = contention.access_point(v);
  double kept = own.is_neighbor ? 1 : 1 / (1 + rivals(v));
  const auto contenders = contention.contenders(v);
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    if (!contention.access_point(contenders[i]).is_neighbor) {
      kept *= 1 - weight(v, i) * own.busy / (1 + rivals(contenders[i]));
    }
  }
  work_ += 20 + own.links.size();
  return utility_alone(contention.csma(), contention.site(v), contention.emission(v)) +
         std::log(kept);
}

/// The sum of the logarithms of the airtimes, less the same without the first sender.
double MarginalUtility::compute(const Contention& contention) {
  constexpr std::size_t most_sets = 512;
  constexpr double tolerance = 1e-5;
  exact_.list_sets(contention, near_, most_sets);
  double sum = 0;
  for (const bool without_first : {false, true}) {
    const std::span<const double> airtimes = exact_.solve(tolerance, without_first);
    for (std::size_t i = without_first ? 1 : 0; i < airtimes.size(); ++i) {
      if (!contention.access_point(near_[i]).is_neighbor) {
        sum += without_first ? -std::log(airtimes[i]) : std::log(airtimes[i]);
      }
    }
    work_ += 8 * airtimes.size();
  }
  return sum;
}

}  // namespace chromasim
