#pragma once

#include "sim/input/channel_lists.hpp"
#include "sim/scenario/point.hpp"

namespace chromasim {

std::vector<Parameter> band_parameters();

/// Reads `band`, if there is one. It comes before the graph.
void read_band(const Node& root, Point& point);

/// Reads a list of colors and ranges, or under a band of channels; or one text that holds them. It
/// may be empty. It is kept among the point's values.
ColorList read_color_list(const Node& node, const std::string& key, Point& point);

}  // namespace chromasim
