#pragma once

#include "sim/scenario/point.hpp"

namespace chromasim {

/// The keys of each entry of `radio.color_powers`.
std::vector<Parameter> color_power_parameters();

/// Reads `radio.color_powers`, and joins it with `radio.load` and the spectrum rules: a site may
/// not use a color on which it is silent, and is silent on those that it may not use. It changes
/// `spectrum.open` and the point's radio.
void settle_color_powers(const Node& root, Point& point, Spectrum& spectrum);

}  // namespace chromasim
