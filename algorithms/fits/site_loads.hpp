#pragma once

#include <cstdint>
#include <vector>

#include "chromasim/colorer.hpp"

namespace chromasim {

/// Estimates the load offered to each site, from the decisions alone.
///
/// Arrivals see the mean number of colored users, which is the carried load. Divided by the share
/// who are served, that is the offered load. Each site has its share of the arrivals.
class SiteLoads {
 public:
  /// Counts the newcomers of a decision that has ended. Returns whether `erlangs` is new.
  bool count(const Decision& decision);

  /// By site, in colors. Empty until there is an estimate.
  [[nodiscard]] const std::vector<double>& erlangs() const { return erlangs_; }

 private:
  void estimate();

  std::uint64_t next_seniority_ = 0;
  std::size_t since_estimate_ = 0;
  // Sums over the arrivals, in which the old ones fade.
  double arrivals_ = 0;
  double served_ = 0;
  double colored_ = 0;
  std::vector<double> widths_;  // by site
  std::vector<double> erlangs_;
};

}  // namespace chromasim
