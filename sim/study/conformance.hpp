#pragma once

#include <optional>
#include <string>
#include <vector>

namespace chromasim {

/// Puts a colorer, written as in a scenario, through seeded runs of every kind of graph and
/// traffic. Returns the first fault: a broken rule, an exception, state that drifts, or a run that
/// does not repeat.
std::optional<std::string> find_nonconformity(const std::string& colorer,
                                              const std::vector<std::string>& plugins);

}  // namespace chromasim
