#include <cmath>

#include "sim/path_loss/path_loss_types.hpp"

namespace chromasim {
namespace {

/// Hata's loss in a small or medium city, and above 1,500 MHz that of COST-231, in dB. The
/// frequency is in MHz, heights are in metres, and the distance is in kilometres.
PathLoss prepare_hata(const Settings& settings, RangeWarnings& warnings) {
  warnings.check(settings, "frequency", 150, 2000, "MHz");
  warnings.check(settings, "sender_height", 30, 200, "m");
  warnings.check(settings, "receiver_height", 1, 10, "m");
  const double log_f = std::log10(settings.real("frequency"));
  const double log_height = std::log10(settings.real("sender_height"));
  const double base =
      settings.real("frequency") <= 1500 ? 69.55 + 26.16 * log_f : 46.3 + 33.9 * log_f;
  const double mobile =
      (1.1 * log_f - 0.7) * settings.real("receiver_height") - (1.56 * log_f - 0.8);
  const double at_one_km = base - 13.82 * log_height - mobile;
  const double slope = 44.9 - 6.55 * log_height;
  return {
      .gain = gain_of([=](double metres) { return at_one_km + slope * std::log10(metres / 1000); }),
      .nearest = 1000,
      .farthest = 20'000};
}

}  // namespace

PathLossType hata_loss() {
  return {.name = "hata",
          .help = "Okumura-Hata for a small or medium city, with COST-231 above 1,500 MHz.",
          .parameters = antenna_parameters(900, 30),
          .prepare = prepare_hata};
}

}  // namespace chromasim
