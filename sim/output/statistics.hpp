#pragma once

// The statistics of a results file as whole tables. The program and the Python package both get
// them here, so that they agree.

#include <iosfwd>
#include <string>
#include <vector>

#include "analysis/results/reader.hpp"
#include "sim/output/summary_table.hpp"

namespace chromasim {

/// Prints the summary, or its paired differences from the colorer `versus` unless that is empty.
/// A readable table has the usual measures unless the options name some. Returns the warnings, and
/// throws `InputError` for an unknown name.
std::vector<std::string> write_summary(ResultsReader& results, const std::string& versus,
                                       TableOptions options, std::ostream& out);

/// The same for a summary that is at hand, which knows all the names in the options.
std::vector<std::string> write_summary(const Layout& layout, const Summary& summary,
                                       TableOptions options, std::ostream& out);

/// Prints the comparison across the points, grouped by the swept keys `by`, or by the usual ones if
/// there are none. Returns and throws as above.
std::vector<std::string> write_comparison(ResultsReader& results,
                                          const std::vector<std::string>& by, Format format,
                                          std::ostream& out);

}  // namespace chromasim
