#include "sim/models/path_loss/tr38901.hpp"

namespace chromasim {
namespace {

constexpr Tr38901 uma_numbers{
    .in_sight = {.base = 28, .slope = 22, .deviation = 4},
    .hidden = {.base = 13.54, .slope = 39.08, .by_frequency = 20, .by_height = 0.6, .deviation = 6},
    .sight_decay = 63,
    .sees_over_roofs = true,
    .min_distance = 35,
    .shadowing_distance = 50,
    .sight_distance = 50,
    .sender_height = 25};

PathLoss prepare_uma(const Settings& settings, RangeWarnings& warnings) {
  return uma_numbers.prepare(settings, warnings);
}

}  // namespace

PathLossType uma_loss() {
  return {.name = "uma",
          .help = "3GPP TR 38.901 UMa: an urban macrocell.",
          .parameters = uma_numbers.parameters(),
          .prepare = prepare_uma};
}

}  // namespace chromasim
