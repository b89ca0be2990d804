#pragma once

#include "analysis/statistics/summary.hpp"
#include "sim/study/target.hpp"

namespace chromasim {

/// Why the summary may mislead: a sentence for each reason.
std::vector<std::string> summary_warnings(const Layout& layout, const Summary& summary);

/// The shares of users who are failed in that row, in ways that `target` does not count.
std::vector<std::string> uncounted_failures(const Layout& layout, const Summary& summary,
                                            const SummaryRow& row, const Target& target);

}  // namespace chromasim
