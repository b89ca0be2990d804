#pragma once

#include <vector>

#include "sim/engine/models.hpp"

namespace chromasim {

/// Tells whether a run's load is past capacity, where users stay until they have been served.
class BacklogWatch {
 public:
  /// The arguments must outlive it.
  BacklogWatch(const Conditions& conditions, const Coloring& coloring);

  /// Counts a newcomer. Returns false if the backlog has passed its limit.
  bool admits(Site site);

  /// Call it as each period ends. After the last, it returns whether some site's backlog has grown,
  /// since the first quarter of the run, by more than chance would allow at a load within capacity.
  bool finds_growth(std::size_t period);

 private:
  struct Queue {
    double earlier_length = 0;
    /// Since that length was taken.
    double arrivals = 0;
  };

  [[nodiscard]] double length_of(std::size_t queue) const;

  const Conditions* conditions_;
  const Coloring* coloring_;
  std::size_t limit_;
  /// One for each site, or one for a graph without sites.
  std::vector<Queue> queues_;
};

}  // namespace chromasim
