#pragma once

#include "sim/scenario/point.hpp"

namespace chromasim {

/// Reads `traffic.classes`, if the scenario has it, into the point's conditions and values.
void read_classes(const Node& root, Point& point);

}  // namespace chromasim
