// The indoor losses of IEEE 802.11ax's simulation scenarios, in dB:
//
//   40.05 + 20 log(f ÷ 2.4) + 20 log min(d, b) + 35 log max(d ÷ b, 1) + walls + floors,
//
// with f in GHz, and the distance d and the breakpoint b in metres. F floors take
// 18.3 F^((F + 2) ÷ (F + 1) − 0.46). TGax gives that for flats, and its office has one floor; we
// use it for both. There is no floor plan, so a path crosses a wall for each whole `wall_spacing`.

#include <cmath>

#include "sim/models/path_loss/path_loss_types.hpp"

namespace chromasim {
namespace {

struct Building {
  double breakpoint;
  double wall_loss;
  double wall_spacing;
};

PathLoss prepare_tgax(const Settings& settings, RangeWarnings& warnings, double breakpoint) {
  warnings.check_frequency(settings, 2400, 7125);
  const double at_one_metre = 40.05 + 20 * std::log10(settings.real("frequency") / 2400);
  const auto loss = [=, wall = settings.real("wall_loss"),
                     spacing = settings.real("wall_spacing")](double metres) {
    const double distance = std::max(metres, 1.0);
    return at_one_metre + 20 * std::log10(std::min(distance, breakpoint)) +
           35 * std::log10(std::max(distance / breakpoint, 1.0)) +
           wall * std::floor(distance / spacing);
  };
  const auto floor_loss = [first = settings.real("floor_loss")](double floors) {
    return floors > 0 ? first * std::pow(floors, (floors + 2) / (floors + 1) - 0.46) : 0;
  };
  return {.gain = gain_of(loss), .floor_loss = floor_loss};
}

PathLossType tgax_loss(const char* name, const char* help, Building building) {
  using Type = Parameter::Type;
  return {
      .name = name,
      .help = help,
      .parameters = {frequency_parameter(5500),
                     {.name = "wall_spacing",
                      .type = Type::real,
                      .help = "A path crosses a wall after each so many metres.",
                      .fallback = building.wall_spacing,
                      .min = 0.1,
                      .max = 1e9},
                     {.name = "wall_loss",
                      .type = Type::real,
                      .help = "The loss of each wall, in dB.",
                      .fallback = building.wall_loss,
                      .max = 300},
                     {.name = "floor_loss",
                      .type = Type::real,
                      .help =
                          "The loss of one floor, in dB. Further floors take a little less each.",
                      .fallback = 18.3,
                      .max = 300}},
      .prepare = [building](const Settings& settings, RangeWarnings& warnings) {
        return prepare_tgax(settings, warnings, building.breakpoint);
      }};
}

}  // namespace

PathLossType tgax_office_loss() {
  return tgax_loss("tgax-office", "IEEE 802.11ax's office, with walls and floors.",
                   {.breakpoint = 10, .wall_loss = 7, .wall_spacing = 20});
}

PathLossType tgax_residential_loss() {
  return tgax_loss("tgax-residential", "IEEE 802.11ax's block of flats, with walls and floors.",
                   {.breakpoint = 5, .wall_loss = 5, .wall_spacing = 10});
}

}  // namespace chromasim
