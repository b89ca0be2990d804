#pragma once

// The paper's measures across the points of a study (section 6.1).

#include <vector>

#include "analysis/results/reader.hpp"

namespace chromasim {

/// A figure for the mean, the best and the worst replication of each point.
struct ByOrder {
  double mean = 0;
  double best = 0;
  double worst = 0;
};

struct ComparisonRow {
  /// The values of the keys that the points were grouped by.
  std::vector<Cell> group;
  std::size_t colorer = 0;
  /// Those that have a finished run.
  std::size_t points = 0;
  /// The average relative percentage deviation from the optimum.
  ByOrder arpd = {};
  /// The percentage that reach the optimum: one point of a performance profile.
  ByOrder solved = {};
  /// Mean totals, summed over the points.
  double changes = 0;
  double seconds = 0;
  /// Under sharing, summed in the same way: a revealed graph's at its end, and else a period's
  /// mean.
  double interference = 0;
  /// The mean over the points of a user's Mbit/s.
  double throughput = 0;
};

/// The swept keys that tell groups apart by default: all but those that choose an instance.
std::vector<std::size_t> default_grouping(const Layout& layout);

/// A row for each group and colorer. `by` holds positions among the swept keys. The optimum is the
/// recorded upper bound if there is one, else all users, those who were turned away or dropped
/// included.
std::vector<ComparisonRow> compare_colorers(ResultsReader& results,
                                            const std::vector<std::size_t>& by);

}  // namespace chromasim
