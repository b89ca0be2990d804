#pragma once

#include "algorithms/wifi/exact_airtime.hpp"

namespace chromasim {

/// Finds the airtimes of a contention graph, one component at a time.
class Airtime {
 public:
  /// A component is solved exactly if it has at most so many sets that can be on the air. That
  /// holds for any of up to 18 senders, and for denser ones of up to 64.
  static constexpr std::size_t most_exact_sets = std::size_t{1} << 18U;

  /// Calls `visit(sender, airtime)` once for each sender in the components of `seeds`. Seeds that
  /// are off are passed over. Returns how many of the airtimes are estimates.
  template <class Visitor>
  std::size_t update(Contention& contention, std::span<const Contention::Sender> seeds,
                     const Visitor& visit) {
    std::size_t estimates = 0;
    done_.clear();
    for (const Contention::Sender seed : seeds) {
      if (!contention.is_on(seed) || done_.contains(Vertex{seed})) {
        continue;
      }
      contention.find_near(seed, component_);
      estimates += solve(contention) ? 0 : component_.size();
      for (std::size_t i = 0; i < component_.size(); ++i) {
        done_.insert(Vertex{component_[i]});
        visit(component_[i], airtimes_[i]);
      }
    }
    return estimates;
  }

 private:
  /// Returns whether the result is exact.
  bool solve(const Contention& contention);

  ExactAirtime exact_;
  VertexSet done_;
  std::vector<Contention::Sender> component_;
  std::vector<double> airtimes_;
};

/// The fifth percentile of `count` values, of which `at(i)` is the i-th lowest from 0. It lies on
/// the line between the two nearest values, as in NumPy and R.
double fifth_percentile(std::size_t count, const auto& at) {
  const std::size_t below = (count - 1) / 20;
  const double share = static_cast<double>((count - 1) % 20) / 20;
  return share > 0 ? at(below) + share * (at(below + 1) - at(below)) : at(below);
}

}  // namespace chromasim
