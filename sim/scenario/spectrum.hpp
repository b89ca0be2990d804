#pragma once

#include "sim/scenario/point.hpp"

namespace chromasim {

/// Joins the section `spectrum` with what the point's graph, traffic and classes say, and sets its
/// rules and outages. The rules stay null if they ask no more than that neighbors differ.
void read_spectrum(const Node& root, InputFiles& files, Point& point);

}  // namespace chromasim
