#pragma once

#include "sim/output/table.hpp"
#include "sim/study/dimension.hpp"

namespace chromasim {

void print_needs(const Dimensions& found, const Target& target, Format format, std::ostream& out);

std::vector<std::string> dimension_warnings(const Dimensions& found, const Target& target);

}  // namespace chromasim
