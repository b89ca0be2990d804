#pragma once

#include "sim/output/table.hpp"
#include "sim/study/dimension.hpp"

namespace chromasim {

/// What `dimension` is asked.
struct DimensionRequest {
  /// The target, by the name of its measure. There must be one.
  std::map<std::string, double> levels = {};
  /// Whether it seeks the greatest load, and not the fewest colors.
  bool seeks_load = false;
  ColorsToTry colors = {};
};

/// What a reader must know beside the table.
struct DimensionRemarks {
  std::vector<std::string> notes = {};
  std::vector<std::string> warnings = {};
};

/// Searches, and prints a row for each answer. Throws `Interrupted` if the search was stopped.
DimensionRemarks write_dimensions(const ScenarioSource& source, const DimensionRequest& request,
                                  const Trials& trials, Format format, std::ostream& out);

}  // namespace chromasim
