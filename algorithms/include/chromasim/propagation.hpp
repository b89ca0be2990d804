#pragma once

#include <functional>
#include <string>
#include <vector>

#include "chromasim/parameters.hpp"

// The radio models that a plug-in may add. `make` is called for each point of a study, and may
// throw `SettingError`. Several threads call the function that it returns at once, and that must
// give a finite number.

namespace chromasim {

/// The way from a sender to a receiver, in metres.
struct Path {
  /// The distance along the ground.
  double ground = 0;
  double sender_height = 0;
  double receiver_height = 0;
};

/// Where a receiver lies as an antenna sees it, in degrees.
struct Direction {
  /// Clockwise from the way that the antenna faces, from −180 to 180.
  double azimuth = 0;
  /// From straight up, so 90 is the horizon.
  double zenith = 90;
  /// The zenith angle at which the antenna aims.
  double tilt = 90;
};

/// A model for `radio.path_loss`. It has the keys `sender_height` and `receiver_height` too.
struct PathLossPlugin {
  std::string name;
  std::string help = {};
  std::vector<Parameter> parameters = {};
  /// Returns the loss, in dB.
  std::function<std::function<double(const Path&)>(const Settings&)> make;
};

/// A model for `radio.antenna`. It has the key `tilt` too.
struct AntennaPlugin {
  std::string name;
  std::string help = {};
  std::vector<Parameter> parameters = {};
  /// Returns the gain, in dBi.
  std::function<std::function<double(const Direction&)>(const Settings&)> make;
  /// Whether the gain depends on the azimuth, so that the sites need one.
  bool is_directional = true;
};

}  // namespace chromasim
