#pragma once

#include "chromasim/parameters.hpp"
#include "sim/engine/models.hpp"

namespace chromasim {

/// How arrivals are spread over the sites.
class SiteWeights {
 public:
  static std::vector<Parameter> parameters();
  SiteWeights(const Settings& settings, const GraphModel& graph);

  /// An ordinary site weighs 1, and so does a whole network without sites.
  [[nodiscard]] double total() const;
  /// The share of the load that `site` gets. It is 1 for `no_site`.
  [[nodiscard]] double share(Site site) const;
  /// The share of the load that the busiest site gets, unless all weigh the same.
  [[nodiscard]] std::optional<double> busiest_share() const;
  [[nodiscard]] Site draw(Random& random) const;

 private:
  std::size_t sites_;
  std::vector<double> running_sums_;  // empty if all weigh 1
};

/// How the arrival rate varies: factors that each hold for an equal part of a repeating cycle.
class Profile {
 public:
  static std::vector<Parameter> parameters();
  explicit Profile(const Settings& settings);

  [[nodiscard]] bool is_flat() const { return running_sums_.empty(); }
  /// In periods; 1 if it is flat.
  [[nodiscard]] double cycle() const {
    return is_flat() ? 1 : step_ * static_cast<double>(running_sums_.size() - 1);
  }
  /// The time at which the integral of the factor reaches `load`.
  [[nodiscard]] double time_at(double load) const;
  /// A warning if the ends of that many periods keep falling on the same few points of the cycle,
  /// and on some factors more often than on others.
  [[nodiscard]] std::optional<std::string> phase_warning(std::size_t periods) const;

 private:
  double step_ = 1;
  bool varies_ = false;
  std::vector<double> running_sums_;  // of the factors, from 0
};

}  // namespace chromasim
