#include "sim/models/path_loss/path_loss_types.hpp"

#include <fmt/format.h>

#include "algorithms/radio/radio.hpp"
#include "sim/input/error.hpp"

namespace chromasim {
namespace {

/// In dB. It keeps a power within the range of a double.
constexpr double greatest_loss = 2000;

}  // namespace

std::vector<PathLossType> path_loss_types() {
  return {log_distance_loss(), free_space_loss(), hata_loss(),        uma_loss(),
          umi_loss(),          indoor_loss(),     tgax_office_loss(), tgax_residential_loss()};
}

void RangeWarnings::check(const Settings& settings, const char* key, double low, double high,
                          const char* unit) {
  if (const double value = settings.real(key); value < low || value > high) {
    lines.push_back(fmt::format("radio.path_loss.{}: {} holds from {} to {} {}, and this is {} {}",
                                key, settings.text("model"), low, high, unit, value, unit));
  }
}

void RangeWarnings::check_frequency(const Settings& settings, double low, double high) {
  const double megahertz = settings.real("frequency");
  check(settings, "frequency", low, high, "MHz");
  if (megahertz < low && 1000 * megahertz >= low && 1000 * megahertz <= high) {
    lines.back() += fmt::format("; for {} GHz, write {:.10g}", megahertz, 1000 * megahertz);
  }
}

void RangeWarnings::check_near(const Settings& settings, const char* key, double fitted) {
  if (const double value = settings.real(key); value < fitted / 2 || value > 2 * fitted) {
    lines.push_back(fmt::format("radio.path_loss.{}: {} was fitted for {} m, and this is {} m", key,
                                settings.text("model"), fitted, value));
  }
}

Gain gain_of(std::function<double(double)> loss) {
  return Gain([loss = std::move(loss)](double squared) {
    return from_decibels(-std::max(loss(std::sqrt(squared)), 0.0));
  });
}

PathLoss loss_by_path(const Settings& settings, const std::function<double(const Path&)>& loss) {
  const double sender = settings.real("sender_height");
  const double receiver = settings.real("receiver_height");
  const auto find_losses = [loss](Paths& paths) {
    for (std::size_t i = 0; i < paths.ground.size(); ++i) {
      const Path path{paths.ground[i], paths.sender_height[i], paths.receiver.height};
      paths.loss[i] = static_cast<float>(std::clamp(loss(path), 0.0, greatest_loss));
    }
  };
  return {.gain = gain_of([=](double ground) { return loss({ground, sender, receiver}); }),
          .propagation = Propagation{
              .find_losses = find_losses, .sender_height = sender, .receiver_height = receiver}};
}

Propagation propagation_of(const PathLoss& loss) {
  const auto find_losses = [gain = loss.gain](Paths& paths) {
    for (std::size_t i = 0; i < paths.ground.size(); ++i) {
      const double ground = paths.ground[i];
      const double rise = paths.sender_height[i] - paths.receiver.height;
      const double decibels =
          -10 / std::numbers::ln10 * std::log(gain(ground * ground + rise * rise));
      paths.loss[i] = static_cast<float>(std::clamp(decibels, -greatest_loss, greatest_loss));
    }
  };
  return loss.propagation.value_or(Propagation{.find_losses = find_losses});
}

PathLossType path_loss_type(const PathLossPlugin& plugin) {
  const auto prepare = [plugin](const Settings& settings, RangeWarnings& /*warnings*/) {
    return loss_by_path(
        settings, [name = plugin.name, own = plugin.make(settings)](const Path& path) {
          const double loss = own(path);
          if (!std::isfinite(loss)) {
            throw std::runtime_error(fmt::format("the path loss {} gave {} dB at {} m",
                                                 in_quotes(name), loss, path.ground));
          }
          return loss;
        });
  };
  std::vector<Parameter> parameters = plugin.parameters;
  for (const Parameter& height : height_parameters(25)) {
    if (find_named(parameters, height.name) == nullptr) {
      parameters.push_back(height);
    }
  }
  return {plugin.name, plugin.help, parameters, prepare};
}

Parameter frequency_parameter(double megahertz) {
  return {.name = "frequency",
          .type = Parameter::Type::real,
          .help = "The frequency of the carrier, in MHz.",
          .fallback = megahertz,
          .max = 1e6,
          .above_min = true};
}

std::vector<Parameter> height_parameters(double sender_height) {
  const auto height = [](const char* name, double metres) {
    return Parameter{.name = name,
                     .type = Parameter::Type::real,
                     .help = "The height above the ground, in metres.",
                     .fallback = metres,
                     .max = 1e4,
                     .above_min = true};
  };
  return {height("sender_height", sender_height), height("receiver_height", 1.5)};
}

std::vector<Parameter> antenna_parameters(double megahertz, double sender_height) {
  std::vector<Parameter> all = height_parameters(sender_height);
  all.insert(all.begin(), frequency_parameter(megahertz));
  return all;
}

}  // namespace chromasim
