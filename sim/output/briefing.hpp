#pragma once

#include <ostream>

#include "analysis/results/layout.hpp"
#include "sim/scenario/catalog.hpp"

namespace chromasim {

/// Says in words what a study has simulated, and what each of its colorers does.
void print_briefing(const Layout& layout, const Catalog& catalog, std::ostream& out);

}  // namespace chromasim
