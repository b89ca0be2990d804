#include <cmath>

#include "sim/path_loss/tr38901.hpp"

namespace chromasim {
namespace {

PathLoss prepare_indoor(const Settings& settings, RangeWarnings& warnings) {
  const Tr38901 at(settings, warnings);
  const auto loss = [at](double ground) {
    const double log_d = at.log_distance(ground);
    return at.choose(32.4 + 17.3 * log_d + 20 * at.log_f, 17.3 + 38.3 * log_d + 24.9 * at.log_f);
  };
  // It holds from 1 m between the antennas.
  return {.gain = gain_of(loss),
          .nearest = std::sqrt(std::max(1 - at.rise * at.rise, 0.0)),
          .farthest = 150};
}

}  // namespace

PathLossType indoor_loss() {
  return {.name = "indoor",
          .help = "3GPP TR 38.901 InH: an office.",
          .parameters = Tr38901::parameters(3),
          .prepare = prepare_indoor};
}

}  // namespace chromasim
