// An antenna and a path loss, as a plug-in adds them.

#include <cmath>

#include <chromasim/plugin.hpp>

using namespace chromasim;

CHROMASIM_PLUGIN(plugin) {
  const Parameter gain{.name = "gain",
                       .type = Parameter::Type::real,
                       .help = "On its axis, in dBi.",
                       .fallback = 10.0};
  plugin.antennas.push_back(
      {.name = "horn", .parameters = {gain}, .make = [](const Settings& settings) {
         return [peak = settings.real("gain")](const Direction& to) {
           return peak - std::abs(to.azimuth) / 6 - std::abs(to.zenith - to.tilt);
         };
       }});
  plugin.path_losses.push_back({.name = "plane-earth", .make = [](const Settings& /*settings*/) {
                                  return [](const Path& path) {
                                    return 40 * std::log10(path.ground) -
                                           20 * std::log10(path.sender_height *
                                                           path.receiver_height);
                                  };
                                }});
  plugin.path_losses.push_back({.name = "broken", .make = [](const Settings& /*settings*/) {
                                  return [](const Path& path) { return std::log(-path.ground); };
                                }});
}
