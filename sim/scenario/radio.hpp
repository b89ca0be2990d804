#pragma once

#include "sim/scenario/point.hpp"

namespace chromasim {

/// The keys of `radio`, but for `path_loss`, `antenna` and `color_powers`.
std::vector<Parameter> radio_parameters();

/// Sets the point's radio, if the scenario has one. The point must have its graph and traffic.
void read_radio(const Node& root, const Catalog& catalog, InputFiles& files, Point& point);

}  // namespace chromasim
