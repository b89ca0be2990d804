#pragma once

#include <ostream>

#include "analysis/results/reader.hpp"

namespace chromasim {

/// Prints tidy CSV: a row for each recorded period of each finished run.
void export_periods(ResultsReader& results, std::ostream& out);

}  // namespace chromasim
