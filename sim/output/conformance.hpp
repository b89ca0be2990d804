#pragma once

#include <optional>
#include <string>
#include <vector>

#include "chromasim/study.hpp"

namespace chromasim {

/// Puts a colorer, written as in a scenario, through seeded runs of every kind of graph and
/// traffic. Returns the first fault: a broken rule, an exception, state that drifts, or a run that
/// does not repeat. Only the plug-ins and the own colorers of `parts` count.
std::optional<std::string> find_nonconformity(const std::string& colorer, const StudySource& parts);
/// The same under spectrum rules, for a colorer that conforms without them.
std::optional<std::string> find_broken_rule(const std::string& colorer, const StudySource& parts);

}  // namespace chromasim
