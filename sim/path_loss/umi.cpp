#include <cmath>

#include "sim/path_loss/tr38901.hpp"

namespace chromasim {
namespace {

PathLoss prepare_umi(const Settings& settings, RangeWarnings& warnings) {
  Tr38901::check_heights(settings, warnings);
  const auto loss = [at = Tr38901(settings, warnings)](double ground) {
    const double log_d = at.log_distance(ground);
    const double by_distance =
        ground <= at.break_point ? 21 * log_d : 40 * log_d - 19 * at.log_distance(at.break_point);
    return at.choose(32.4 + by_distance + 20 * at.log_f,
                     22.4 + 35.3 * log_d + 21.3 * at.log_f - 0.3 * (at.receiver_height - 1.5));
  };
  return {.gain = gain_of(loss), .nearest = 10, .farthest = 5000};
}

}  // namespace

PathLossType umi_loss() {
  return {.name = "umi",
          .help = "3GPP TR 38.901 UMi: an urban street canyon.",
          .parameters = Tr38901::parameters(10),
          .prepare = prepare_umi};
}

}  // namespace chromasim
