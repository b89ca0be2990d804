#pragma once

#include <optional>
#include <string>

#include "sim/engine/models.hpp"
#include "sim/input/point_cache.hpp"

namespace chromasim {

/// Gives `colorer`, which is `MDP`, the decision process of a point. If there is none, or it is too
/// large, this returns the reason, as words that follow the colorer's name.
std::optional<std::string> attach_best_policy(NamedColorer& colorer, const Conditions& conditions,
                                              PointCache& cache);

}  // namespace chromasim
