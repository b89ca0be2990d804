#pragma once

#include "analysis/results/reader.hpp"
#include "sim/output/table.hpp"

namespace chromasim {

/// Prints `compare_colorers`.
void print_comparison(ResultsReader& results, const std::vector<std::size_t>& by, Format format,
                      std::ostream& out);

}  // namespace chromasim
