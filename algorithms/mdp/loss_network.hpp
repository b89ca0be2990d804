#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/constraints/spectrum.hpp"

namespace chromasim {

/// Calls that are alike once they have been admitted.
struct CallType {
  /// Poisson arrivals, and what is lost with each of them that is refused.
  struct Arrivals {
    double rate = 0;
    double value = 1;
  };

  Site site = no_site;
  std::size_t width = 1;
  /// The lowest colors of the blocks that it could hold in an empty network.
  ColorSet usable = {};
  /// To each type, the least distance between their blocks; 0 if they do not interfere.
  std::vector<std::size_t> separations = {};
  std::vector<Arrivals> arrivals = {};
  /// The types that a hand-off may turn it into, all equally likely; and what a drop then loses.
  std::vector<std::uint32_t> after_handoff = {};
  double value = 1;
};

/// A network in which all times are exponential, and calls that get no color are lost. Rates are
/// per period.
struct LossNetwork {
  /// A set of types is one word.
  static constexpr std::size_t most_types = 64;

  [[nodiscard]] bool conflict(std::size_t type, std::size_t color, std::size_t other_type,
                              std::size_t other_color) const {
    const std::size_t separation = types[type].separations[other_type];
    return separation > 0 && are_too_near({color, types[type].width},
                                          {other_color, types[other_type].width}, separation);
  }

  std::size_t colors = 1;
  std::vector<CallType> types;
  /// The rates at which one call ends, and hands off. The latter is 0 if calls stay where they are.
  double end_rate = 1;
  double handoff_rate = 0;
};

}  // namespace chromasim
