#pragma once

#include "algorithms/cells/cell_map.hpp"
#include "algorithms/cells/models.hpp"

namespace chromasim {

/// A network of masts and antennas, whose users have places of their own. The runs of a point share
/// it.
struct Cells {
  CellMap map;
  Propagation propagation;
  Antenna antenna;
  /// The standard deviation in dB, unless the path loss has its own.
  std::optional<double> shadowing = 0;
  bool fades = false;
  /// Otherwise a user stays with the site in whose cell it was placed.
  bool attaches_to_strongest = false;
  /// By how many dB another site must be stronger before a traveller hands off.
  double handoff_margin = 0;
};

}  // namespace chromasim
