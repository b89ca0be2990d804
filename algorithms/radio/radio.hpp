#pragma once

#include <cmath>
#include <limits>
#include <memory>
#include <vector>

#include "algorithms/radio/gain.hpp"
#include "algorithms/radio/plane.hpp"
#include "chromasim/types.hpp"

namespace chromasim {

/// The factor that `decibels` stands for; of dBm, the milliwatts.
inline double from_decibels(double decibels) {
  return std::pow(10, decibels / 10);
}

/// What a site receives from another, or from itself.
struct MeasuredPower {
  Site from;
  double milliwatts = 0;
};
/// For each receiving site, in the order of the senders.
using MeasuredPowers = std::vector<std::vector<MeasuredPower>>;

/// The signal model of one point of a study. Its runs share it. Lengths are in metres, powers in
/// milliwatts, and ratios are plain factors unless said.
struct Radio {
  /// Where a receiver lies around its sender: on a circle, or anywhere in a disc or a hexagon.
  enum class Spread : std::uint8_t { circle, disc, hexagon };

  /// The SINR that a user needs, and whether that decides which colors are free.
  double threshold = 1;
  bool admits = true;
  double noise = 0;
  /// The standard deviation, in dB.
  double shadowing = 0;
  bool fades = false;
  /// The share of a power that reaches a color 0, 1, 2, … away.
  std::vector<double> leakage{1};

  /// If set, they replace all that follows. Each site has a power from itself.
  std::shared_ptr<const MeasuredPowers> measured;

  double power = 1;
  Gain gain;
  Plane plane;
  /// The senders, in a graph with sites.
  std::shared_ptr<const std::vector<Point2>> sites;
  Spread spread = Spread::circle;
  double radius = 1;
  /// Senders farther than this from a receiver are left out.
  double cutoff = std::numeric_limits<double>::infinity();
};

}  // namespace chromasim
