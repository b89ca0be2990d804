#pragma once

#include "analysis/statistics/summary.hpp"

namespace chromasim {

/// Why the summary may mislead: a sentence for each reason.
std::vector<std::string> summary_warnings(const Layout& layout, const Summary& summary);

}  // namespace chromasim
