#pragma once

#include <vector>

#include "chromasim/parameters.hpp"
#include "sim/input/error.hpp"
#include "sim/scenario/overrides.hpp"

namespace chromasim {

/// The keys of `spectrum` that hold one value or one list of colors.
std::vector<Parameter> spectrum_parameters();
/// `spectrum.allowed`, which maps the names of sites to such lists.
Parameter allowed_parameter();
std::vector<Parameter> outage_parameters();
/// The keys of each entry of `traffic.classes`.
std::vector<Parameter> class_parameters();

/// The keys whose values the resolved scenario repeats as they were written.
std::vector<KeyPath> structured_keys();

/// A rule names or needs more colors than the point has.
class TooFewColors : public InputError {
 public:
  TooFewColors(const InputError& error, std::size_t least) : InputError(error), needed(least) {}

  std::size_t needed;
};

}  // namespace chromasim
