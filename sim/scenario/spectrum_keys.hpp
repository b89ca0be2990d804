#pragma once

#include <vector>

#include "chromasim/parameters.hpp"
#include "sim/input/error.hpp"
#include "sim/scenario/overrides.hpp"

namespace chromasim {

/// The keys of `spectrum` that hold one value or one list of colors.
/// Under sharing, a separation may be 0, and that is its default.
std::vector<Parameter> spectrum_parameters(bool under_sharing = false);
/// `spectrum.allowed`, which maps the names of sites to such lists.
Parameter allowed_parameter();
std::vector<Parameter> outage_parameters();
/// The keys of each entry of `traffic.classes`.
std::vector<Parameter> class_parameters();

/// The keys whose values the resolved scenario repeats as they were written.
std::vector<KeyPath> structured_keys();

}  // namespace chromasim
