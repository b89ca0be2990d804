#pragma once

#include "algorithms/wifi/exact_airtime.hpp"

namespace chromasim {

/// The utility of an access point that has no contender. That of a neighbor, or of one that is off,
/// is 0.
double utility_alone(const Csma& csma, Site site, const Emission& emission);

/// What one sender adds to the sum of all utilities: its own, less what it takes from the others.
///
/// That is exact if its component is small. In a large one it looks only at the nearest senders, so
/// that its time does not grow with the network.
class MarginalUtility {
 public:
  /// `v` must be on. All calls must be for graphs whose senders keep their sites.
  double of(Contention& contention, Contention::Sender v);

  /// The same as if each sender shared the air evenly with its contenders. This knows nothing of
  /// starvation. But it is the same measure for all senders, and so guides a search better through
  /// a large component, in which `of` sees another part for each.
  double roughly(const Contention& contention, Contention::Sender v);

  /// In proportion to the time that it has taken, but the same on every machine.
  [[nodiscard]] std::size_t work() const { return work_ + exact_.work(); }

 private:
  struct Known {
    std::uint64_t key = 0;
    double value = 0;
  };

  double compute(const Contention& contention);

  ExactAirtime exact_;
  std::vector<Contention::Sender> near_;
  /// The latest answers, by a hash of the senders and their emissions. A cool search asks the same
  /// again and again.
  std::vector<Known> known_ = std::vector<Known>(1U << 14U);
  std::size_t work_ = 0;
};

}  // namespace chromasim
