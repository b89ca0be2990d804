#pragma once

#include "sim/scenario/point.hpp"

namespace chromasim {

/// Reads `throughput`, if there is one. It comes after `band`, and before the graph.
void read_throughput(const Node& root, Point& point);

/// Makes the model. It comes after the radio, and before the spectrum.
void settle_throughput(const Node& root, InputFiles& files, Point& point);

}  // namespace chromasim
