#pragma once

#include "sim/engine/models.hpp"
#include "sim/support/json.hpp"

namespace chromasim {

/// What a page needs of a point that never changes: the kind of network, its sites and its rules.
/// Throws `InputError` if there are too many sites to draw.
Json describe_scene(const Conditions& conditions);

}  // namespace chromasim
