#pragma once

#include "analysis/statistics/summary.hpp"
#include "sim/study/target.hpp"

namespace chromasim {

/// What a reader of the measures `shown` must know.
std::vector<std::string> summary_warnings(const Layout& layout, const Summary& summary,
                                          const std::vector<std::string>& shown);

/// The shares of users who are failed in that row, in ways that `target` does not count.
std::vector<std::string> uncounted_failures(const Layout& layout, const Summary& summary,
                                            const SummaryRow& row, const Target& target);

}  // namespace chromasim
