#pragma once

#include "sim/models/traffic/calls.hpp"
#include "sim/models/traffic/load.hpp"

namespace chromasim {

/// How Poisson calls, or flows, arrive, last and move.
struct PoissonLaw {
  /// Arrivals a period, in the whole network.
  double rate;
  /// A call's holding time, or a flow's size.
  Duration amount;
  SiteWeights weights;
  Profile profile;
  Mobility mobility;
};

}  // namespace chromasim
