#include <cmath>

#include "sim/models/path_loss/tr38901.hpp"

namespace chromasim {
namespace {

constexpr Tr38901 indoor_numbers{.in_sight = {.base = 32.4, .slope = 17.3, .deviation = 3},
                                 .hidden = {.base = 17.3,
                                            .slope = 38.3,
                                            .by_frequency = 24.9,
                                            .by_height = 0,
                                            .deviation = 8.03},
                                 .is_outdoors = false,
                                 .shadowing_distance = 6,
                                 .sight_distance = 10,
                                 .sender_height = 3};

PathLoss prepare_indoor(const Settings& settings, RangeWarnings& warnings) {
  PathLoss loss = indoor_numbers.prepare(settings, warnings);
  warnings.check_near(settings, "receiver_height", 1);
  // It holds from 1 m between the antennas.
  const double rise = settings.real("sender_height") - settings.real("receiver_height");
  loss.nearest = std::sqrt(std::max(1 - rise * rise, 0.0));
  loss.farthest = 150;
  return loss;
}

}  // namespace

PathLossType indoor_loss() {
  return {.name = "indoor",
          .help = "3GPP TR 38.901 InH: an office.",
          .parameters = indoor_numbers.parameters(),
          .prepare = prepare_indoor};
}

}  // namespace chromasim
