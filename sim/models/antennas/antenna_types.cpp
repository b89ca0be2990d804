#include "sim/models/antennas/antenna_types.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "sim/input/error.hpp"

namespace chromasim {

std::vector<AntennaType> antenna_types() {
  const AntennaType isotropic{.name = "isotropic",
                              .help = "0 dBi in every direction.",
                              .parameters = {},
                              .prepare = [](const Settings& /*settings*/) { return Antenna{}; }};
  return {isotropic, array_antenna(), parabolic_antenna()};
}

AntennaType antenna_type(const AntennaPlugin& plugin) {
  const auto prepare = [plugin](const Settings& settings) {
    const auto find_gains = [name = plugin.name, own = plugin.make(settings)](Directions& all) {
      for (std::size_t i = 0; i < all.gain.size(); ++i) {
        const double gain = own({all.azimuth[i], all.zenith[i], all.tilt[i]});
        if (!std::isfinite(gain)) {
          throw std::runtime_error(
              fmt::format("the antenna {} gave {} dBi at the azimuth {} and the zenith angle {}",
                          in_quotes(name), gain, all.azimuth[i], all.zenith[i]));
        }
        all.gain[i] = static_cast<float>(std::clamp(gain, -300.0, 300.0));
      }
    };
    return Antenna{.find_gains = find_gains,
                   .is_directional = plugin.is_directional,
                   .needs_heights = settings.flag("is_tilted"),
                   .can_tilt = true};
  };
  std::vector<Parameter> parameters = plugin.parameters;
  if (find_named(parameters, "tilt") == nullptr) {
    parameters.push_back(tilt_parameter());
  }
  return {plugin.name, plugin.help, parameters, prepare};
}

Parameter tilt_parameter() {
  return {.name = "tilt",
          .type = Parameter::Type::real,
          .help = "In degrees from straight up, so 102 is 12 below the horizon; 12 says the same.",
          .optional = true,
          .min = -30,
          .max = 180};
}

}  // namespace chromasim
