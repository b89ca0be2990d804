#pragma once

#include "chromasim/colorer.hpp"

namespace chromasim {

/// Renames the color classes so that as few users as possible end on another color than the one
/// that they had before this decision. If that would break a spectrum rule, it changes nothing.
void permute_classes(Decision& decision);

}  // namespace chromasim
