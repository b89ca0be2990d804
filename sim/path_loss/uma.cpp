#include <cmath>

#include "sim/path_loss/tr38901.hpp"

namespace chromasim {
namespace {

PathLoss prepare_uma(const Settings& settings, RangeWarnings& warnings) {
  Tr38901::check_heights(settings, warnings);
  const auto loss = [at = Tr38901(settings, warnings)](double ground) {
    const double log_d = at.log_distance(ground);
    const double by_distance =
        ground <= at.break_point ? 22 * log_d : 40 * log_d - 18 * at.log_distance(at.break_point);
    return at.choose(28 + by_distance + 20 * at.log_f,
                     13.54 + 39.08 * log_d + 20 * at.log_f - 0.6 * (at.receiver_height - 1.5));
  };
  return {.gain = gain_of(loss), .nearest = 10, .farthest = 5000};
}

}  // namespace

PathLossType uma_loss() {
  return {.name = "uma",
          .help = "3GPP TR 38.901 UMa: an urban macrocell.",
          .parameters = Tr38901::parameters(25),
          .prepare = prepare_uma};
}

}  // namespace chromasim
