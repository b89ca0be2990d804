#pragma once

#include "algorithms/cells/float_math.hpp"

namespace chromasim {

/// The pattern that 3GPP gives its sectors and its elements. In each plane it loses 12 (angle ÷
/// beamwidth)² dB, which is 3 dB at half the beamwidth, up to a limit.
class ParabolicPattern {
 public:
  /// Gains are in dBi, losses in dB, and widths in degrees.
  struct Shape {
    double gain;
    double beamwidth;
    double vertical_beamwidth;
    /// The most that it loses in the vertical plane, and in all.
    double side_lobe;
    double front_to_back;
  };

  explicit ParabolicPattern(const Shape& shape)
      : gain_(static_cast<float>(shape.gain)),
        horizontal_(static_cast<float>(12 / (shape.beamwidth * shape.beamwidth))),
        vertical_(static_cast<float>(12 / (shape.vertical_beamwidth * shape.vertical_beamwidth))),
        side_lobe_(static_cast<float>(shape.side_lobe)),
        front_to_back_(static_cast<float>(shape.front_to_back)) {}

  /// At so many degrees beside its axis, and below it.
  [[nodiscard]] float gain(float beside, float below) const {
    const float vertical = float_math::smaller(vertical_ * below * below, side_lobe_);
    return gain_ - float_math::smaller(horizontal_ * beside * beside + vertical, front_to_back_);
  }

 private:
  float gain_;
  float horizontal_;
  float vertical_;
  float side_lobe_;
  float front_to_back_;
};

}  // namespace chromasim
