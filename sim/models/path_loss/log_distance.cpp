#include <cmath>

#include "sim/models/path_loss/path_loss_types.hpp"

namespace chromasim {
namespace {

/// loss = reference_loss + 10 exponent log10(d ÷ reference_distance), in dB, at every distance.
PathLoss prepare_log_distance(const Settings& settings, RangeWarnings& /*warnings*/) {
  const double exponent = settings.real("exponent");
  const double at_one_metre = std::pow(settings.real("reference_distance"), exponent) /
                              std::pow(10, settings.real("reference_loss") / 10);
  if (exponent == 4) {  // the usual one, several times faster without `pow`
    return {Gain([=](double squared) { return at_one_metre / (squared * squared); })};
  }
  return {Gain([=](double squared) { return at_one_metre * std::pow(squared, -exponent / 2); })};
}

}  // namespace

PathLossType log_distance_loss() {
  using Type = Parameter::Type;
  return {.name = "log-distance",
          .help = "A pure power law at every distance.",
          .parameters = {{.name = "exponent",
                          .type = Type::real,
                          .help = "The power falls as the distance to this power.",
                          .fallback = 4.0,
                          .max = 10},
                         {.name = "reference_loss",
                          .type = Type::real,
                          .help = "The loss at the reference distance, in dB.",
                          .fallback = 0.0,
                          .min = -200,
                          .max = 300},
                         {.name = "reference_distance",
                          .type = Type::real,
                          .help = "The distance of the reference loss, in metres.",
                          .fallback = 1.0,
                          .min = 1e-6,
                          .max = 1e6}},
          .prepare = prepare_log_distance};
}

}  // namespace chromasim
