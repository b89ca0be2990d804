#include <cmath>
#include <numbers>

#include "sim/models/path_loss/path_loss_types.hpp"

namespace chromasim {
namespace {

/// Friis: loss = 20 log10(4π d ÷ λ), in dB. It holds in the far field, a few wavelengths away.
/// Below 100 MHz the ground is rarely clear of the path, and above 300 GHz the air absorbs too
/// much.
PathLoss prepare_free_space(const Settings& settings, RangeWarnings& warnings) {
  warnings.check_frequency(settings, 100, 300'000);
  const double wavelength = speed_of_light / (settings.real("frequency") * 1e6);
  const double at_one_metre = std::pow(wavelength / (4 * std::numbers::pi), 2);
  return {.gain = Gain([=](double squared) { return std::fmin(at_one_metre / squared, 1); }),
          .nearest = 3 * wavelength};
}

}  // namespace

PathLossType free_space_loss() {
  return {.name = "free-space",
          .help = "Friis's formula, with isotropic antennas.",
          .parameters = {frequency_parameter(2400)},
          .prepare = prepare_free_space};
}

}  // namespace chromasim
