#include "algorithms/core/dispatch.hpp"
#include "sim/models/antennas/antenna_types.hpp"
#include "sim/models/antennas/parabolic_pattern.hpp"

namespace chromasim {
namespace {

CHROMASIM_WIDE void find_sector_gains(ParabolicPattern pattern, Directions& all) {
#pragma omp simd
  for (std::size_t i = 0; i < all.gain.size(); ++i) {
    all.gain[i] = pattern.gain(all.azimuth[i], all.zenith[i] - all.tilt[i]);
  }
}

Antenna prepare_parabolic(const Settings& settings) {
  const bool is_tilted = settings.flag("is_tilted");
  const ParabolicPattern pattern({.gain = settings.real("gain"),
                                  .beamwidth = settings.real("beamwidth"),
                                  .vertical_beamwidth = settings.real("vertical_beamwidth"),
                                  .side_lobe = is_tilted ? settings.real("side_lobe") : 0,
                                  .front_to_back = settings.real("front_to_back")});
  return {.find_gains = [pattern](Directions& all) { find_sector_gains(pattern, all); },
          .is_directional = true,
          .needs_heights = is_tilted,
          .can_tilt = true};
}

}  // namespace

/// The defaults are those of 3GPP TR 36.814, Table A.2.1.1-2.
AntennaType parabolic_antenna() {
  const auto number = [](const char* name, const char* help, double usual, double min, double max) {
    return Parameter{name, Parameter::Type::real, help, usual, false, min, max};
  };
  return {.name = "parabolic",
          .help = "A sector that loses 12 (angle / beamwidth)^2 dB off its axis.",
          .parameters = {number("gain", "The gain on its axis, in dBi.", 14, -50, 60),
                         number("beamwidth", "The angle between the 3 dB points, in degrees.", 70,
                                0.1, 360),
                         number("front_to_back", "The most that it loses, in dB.", 25, 0, 200),
                         tilt_parameter(),
                         number("vertical_beamwidth", "It counts only with a tilt.", 10, 0.1, 360),
                         number("side_lobe", "The most that it loses vertically.", 20, 0, 200)},
          .prepare = prepare_parabolic};
}

}  // namespace chromasim
