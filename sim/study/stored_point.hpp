#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "analysis/results/reader.hpp"
#include "chromasim/study.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/scenario/scenario.hpp"

namespace chromasim {

/// One point and replication of a results file, ready to be simulated again.
class StoredPoint {
 public:
  /// `options.colorer` and `options.snapshot` are left to the caller.
  StoredPoint(const std::filesystem::path& results, const ReplayOptions& options);

  [[nodiscard]] const Layout& layout() const { return results_.layout(); }
  [[nodiscard]] const Conditions& conditions() const { return point_.conditions; }
  [[nodiscard]] const NamedColorer& colorer(std::size_t index) const {
    return point_.colorers[index];
  }
  /// Throws unless the run has that period. `option` is where the user named it.
  void check_period(const char* option, std::size_t period) const;
  /// Warns, once for a colorer, if the counts of a period, from 1, are not the stored ones.
  void compare(std::size_t colorer, std::size_t period, const PeriodValues& values);
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  ResultsReader results_;
  RunId run_;
  Scenario scenario_;
  Point point_;
  std::set<std::size_t> stopped_;  // the colorers whose overload has been said
  std::vector<bool> is_compared_;  // by colorer
  std::vector<std::string> warnings_;
};

}  // namespace chromasim
