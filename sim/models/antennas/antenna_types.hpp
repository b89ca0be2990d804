#pragma once

#include "algorithms/cells/models.hpp"
#include "chromasim/propagation.hpp"

namespace chromasim {

/// An antenna as scenarios name it. The settings of `prepare` have `is_tilted` too, which says
/// whether the key `tilt` or a site gives a tilt.
struct AntennaType {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  std::function<Antenna(const Settings&)> prepare;
};

AntennaType array_antenna();
AntennaType parabolic_antenna();

/// The first is the default.
std::vector<AntennaType> antenna_types();

AntennaType antenna_type(const AntennaPlugin& plugin);

Parameter tilt_parameter();

}  // namespace chromasim
