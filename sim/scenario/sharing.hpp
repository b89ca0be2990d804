#pragma once

#include "sim/scenario/point.hpp"

namespace chromasim {

/// The keys of `sharing` as a map.
std::vector<Parameter> sharing_parameters();

/// Sets `point.sharing` if the scenario asks for it. The graph, the radio and the spectrum depend
/// on that, so it comes before them.
void read_sharing(const Node& root, Point& point);

/// After those: gives the point's conditions the weights and the hard rules.
void settle_sharing(const Node& root, InputFiles& files, Point& point);

}  // namespace chromasim
