// What the models of 3GPP TR 38.901, Table 7.4.1-1, have in common.
#pragma once

#include <algorithm>
#include <cmath>

#include "sim/path_loss/path_loss_types.hpp"

namespace chromasim {

/// The terms of those formulas. The frequency is in GHz, lengths are in metres, and losses in dB.
struct Tr38901 {
  static std::vector<Parameter> parameters(double sender_height) {
    std::vector<Parameter> all = antenna_parameters(3500, sender_height);
    all.push_back({.name = "line_of_sight",
                   .type = Parameter::Type::flag,
                   .help = "Whether every path is in line of sight; else none is.",
                   .fallback = false});
    return all;
  }

  Tr38901(const Settings& settings, RangeWarnings& warnings)
      : log_f(std::log10(settings.real("frequency") / 1000)),
        receiver_height(settings.real("receiver_height")),
        rise(settings.real("sender_height") - receiver_height),
        break_point(4 * (settings.real("sender_height") - 1) * (receiver_height - 1) *
                    settings.real("frequency") * 1e6 / speed_of_light),
        line_of_sight(settings.flag("line_of_sight")) {
    warnings.check(settings, "frequency", 500, 100'000, "MHz");
  }

  /// For the outdoor models, whose break point counts heights from 1 m.
  static void check_heights(const Settings& settings, RangeWarnings& warnings) {
    for (const char* key : {"sender_height", "receiver_height"}) {
      if (settings.real(key) <= 1) {
        throw SettingError(key, "this model needs more than 1 m");
      }
    }
    warnings.check(settings, "receiver_height", 1.5, 22.5, "m");
  }

  /// Of the straight line between the antennas.
  [[nodiscard]] double log_distance(double ground) const {
    return std::log10(std::hypot(ground, rise));
  }
  /// The loss without line of sight is never the smaller.
  [[nodiscard]] double choose(double in_sight, double hidden) const {
    return line_of_sight ? in_sight : std::max(in_sight, hidden);
  }

  double log_f;
  double receiver_height;
  double rise;
  double break_point;
  bool line_of_sight;
};

}  // namespace chromasim
