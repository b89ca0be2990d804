#pragma once

#include <ostream>

#include "sim/engine/simulation.hpp"

namespace chromasim {

/// Prints the users present as JSON: `users` with their ids, colors, and sites or positions, and
/// `links` as pairs of ids. Both stand in order of id. A wide user has its `width` too.
void print_snapshot(Simulation& simulation, std::ostream& out);

}  // namespace chromasim
