// What a link budget asks of a path loss and of an antenna. Each works on all that one receiver
// hears at once, so that its loop can use vector instructions.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "algorithms/cells/keyed_draws.hpp"

namespace chromasim {

using Floats = std::vector<float>;

/// What is drawn once for a receiver. Lengths are in metres.
struct Surroundings {
  float height = 1.5;
  bool is_indoors = false;
  /// How far inside it is, and what the building takes from every path, in dB.
  float depth = 0;
  float building_loss = 0;
};

/// From some masts to one receiver. The lists are equally long, and lengths are in metres.
struct Paths {
  Surroundings receiver;
  Floats ground;
  Floats sender_height;
  /// Uniform draws. A path is in line of sight if its draw is below its chance of that.
  Floats sight;
  // The model sets these, in dB: the mean loss, and the deviation of its own shadowing.
  Floats loss;
  Floats deviation;
};

struct Propagation {
  std::function<void(Paths&)> find_losses;
  /// If it is not set, every receiver is outdoors at `receiver_height`.
  std::function<Surroundings(const KeyedDraws&)> draw_surroundings = nullptr;
  /// Of a site without a height of its own. A model that knows no heights has none.
  std::optional<double> sender_height = {};
  double receiver_height = 1.5;
  /// Whether it sets `Paths::deviation`, and whether it reads `Paths::sight`.
  bool has_shadowing = false;
  bool draws_sight = false;
  /// How near to its mast a user is placed, at least.
  double min_distance = 0;
  /// Over these distances the correlation of the shadowing, and of the sight, falls to 1 ÷ e.
  double shadowing_distance = 50;
  double sight_distance = 50;
};

/// From some antennas to one receiver: the fields of `Direction`, and two of their cosines.
struct Directions {
  Floats azimuth;
  Floats zenith;
  Floats tilt;
  Floats cos_zenith;
  Floats cos_tilt;
  /// The model sets it, in dBi.
  Floats gain;
};

struct Antenna {
  /// It is not set for an isotropic antenna.
  std::function<void(Directions&)> find_gains = nullptr;
  /// Whether the gain depends on the azimuth, on the zenith angle, and on the tilt.
  bool is_directional = false;
  bool needs_heights = false;
  bool can_tilt = false;
};

}  // namespace chromasim
