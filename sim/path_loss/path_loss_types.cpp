#include "sim/path_loss/path_loss_types.hpp"

#include <fmt/format.h>

#include "algorithms/radio/radio.hpp"

namespace chromasim {

std::vector<PathLossType> path_loss_types() {
  return {log_distance_loss(), free_space_loss(), hata_loss(),
          uma_loss(),          umi_loss(),        indoor_loss()};
}

void RangeWarnings::check(const Settings& settings, const char* key, double low, double high,
                          const char* unit) {
  if (const double value = settings.real(key); value < low || value > high) {
    lines.push_back(fmt::format("radio.path_loss.{}: {} holds from {} to {} {}, and this is {} {}",
                                key, settings.text("model"), low, high, unit, value, unit));
  }
}

Gain gain_of(std::function<double(double)> loss) {
  return Gain([loss = std::move(loss)](double squared) {
    return from_decibels(-std::max(loss(std::sqrt(squared)), 0.0));
  });
}

Parameter frequency_parameter(double megahertz) {
  return {.name = "frequency",
          .type = Parameter::Type::real,
          .help = "Of the carrier, in MHz.",
          .fallback = megahertz,
          .max = 1e6,
          .above_min = true};
}

std::vector<Parameter> antenna_parameters(double megahertz, double sender_height) {
  const auto height = [](const char* name, double metres) {
    return Parameter{.name = name,
                     .type = Parameter::Type::real,
                     .help = "Above the ground, in metres.",
                     .fallback = metres,
                     .max = 1e4,
                     .above_min = true};
  };
  return {frequency_parameter(megahertz), height("sender_height", sender_height),
          height("receiver_height", 1.5)};
}

}  // namespace chromasim
