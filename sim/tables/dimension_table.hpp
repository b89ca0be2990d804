#pragma once

#include "sim/study/dimension.hpp"
#include "sim/tables/table.hpp"

namespace chromasim {

void print_needs(const Dimensions& found, const Target& target, Format format, std::ostream& out);

std::vector<std::string> dimension_warnings(const Dimensions& found, const Target& target);

}  // namespace chromasim
