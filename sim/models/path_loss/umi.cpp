#include "sim/models/path_loss/tr38901.hpp"

namespace chromasim {
namespace {

constexpr Tr38901 umi_numbers{.in_sight = {.base = 32.4, .slope = 21, .deviation = 4},
                              .hidden = {.base = 22.4,
                                         .slope = 35.3,
                                         .by_frequency = 21.3,
                                         .by_height = 0.3,
                                         .deviation = 7.82},
                              .sight_decay = 36,
                              .min_distance = 10,
                              .shadowing_distance = 13,
                              .sight_distance = 50,
                              .sender_height = 10};

PathLoss prepare_umi(const Settings& settings, RangeWarnings& warnings) {
  return umi_numbers.prepare(settings, warnings);
}

}  // namespace

PathLossType umi_loss() {
  return {.name = "umi",
          .help = "3GPP TR 38.901 UMi: an urban street canyon.",
          .parameters = umi_numbers.parameters(),
          .prepare = prepare_umi};
}

}  // namespace chromasim
