#pragma once

#include "sim/output/table.hpp"
#include "sim/study/greatest_load.hpp"

namespace chromasim {

void print_loads(const Capacities& found, Format format, std::ostream& out);

/// What those answers do not say.
std::vector<std::string> load_warnings(const Capacities& found);

}  // namespace chromasim
