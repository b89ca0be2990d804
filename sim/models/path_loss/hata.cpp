#include <cmath>

#include "sim/models/path_loss/path_loss_types.hpp"

namespace chromasim {
namespace {

/// Hata's loss in a small or medium city, and above 1,500 MHz that of COST-231, in dB. The
/// frequency is in MHz, heights are in metres, and the distance is in kilometres.
PathLoss prepare_hata(const Settings& settings, RangeWarnings& warnings) {
  warnings.check_frequency(settings, 150, 2000);
  warnings.check(settings, "sender_height", 30, 200, "m");
  warnings.check(settings, "receiver_height", 1, 10, "m");
  const double log_f = std::log10(settings.real("frequency"));
  const double base =
      settings.real("frequency") <= 1500 ? 69.55 + 26.16 * log_f : 46.3 + 33.9 * log_f;
  PathLoss loss = loss_by_path(settings, [=](const Path& path) {
    const double log_height = std::log10(path.sender_height);
    const double mobile = (1.1 * log_f - 0.7) * path.receiver_height - (1.56 * log_f - 0.8);
    const double at_one_km = base - 13.82 * log_height - mobile;
    return at_one_km + (44.9 - 6.55 * log_height) * std::log10(path.ground / 1000);
  });
  loss.nearest = 1000;
  loss.farthest = 20'000;
  loss.lowest_sender = 30;
  loss.highest_sender = 200;
  return loss;
}

}  // namespace

PathLossType hata_loss() {
  return {.name = "hata",
          .help = "Okumura-Hata for a small or medium city, with COST-231 above 1,500 MHz.",
          .parameters = antenna_parameters(900, 30),
          .prepare = prepare_hata};
}

}  // namespace chromasim
