#pragma once

#include <cmath>

#include "analysis/results/series.hpp"

namespace chromasim {

/// What a user asks for, where its stay depends on how it is served. It has a size or a length.
struct Demand {
  /// Of a flow, in Mbit.
  double size = unknown;
  /// Of a call, in periods from its first color.
  double length = unknown;
  /// The periods after which it gives up waiting.
  double patience = HUGE_VAL;
};

}  // namespace chromasim
