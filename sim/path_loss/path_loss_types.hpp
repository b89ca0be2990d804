#pragma once

#include <functional>
#include <limits>

#include "algorithms/radio/gain.hpp"
#include "chromasim/parameters.hpp"

namespace chromasim {

inline constexpr double speed_of_light = 299'792'458;  // m/s

struct PathLoss {
  Gain gain;
  /// The distances for which the formula holds, in metres.
  double nearest = 0;
  double farthest = std::numeric_limits<double>::infinity();
};

/// Collects the keys whose values lie outside a formula's range.
struct RangeWarnings {
  void check(const Settings& settings, const char* key, double low, double high, const char* unit);

  std::vector<std::string> lines;
};

/// A path loss model as scenarios name it.
struct PathLossType {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  std::function<PathLoss(const Settings&, RangeWarnings&)> prepare;
};

PathLossType log_distance_loss();
PathLossType free_space_loss();
PathLossType hata_loss();
PathLossType uma_loss();
PathLossType umi_loss();
PathLossType indoor_loss();

/// The first is the default.
std::vector<PathLossType> path_loss_types();

/// The `gain` of a loss in dB, which is a function of the distance. It is never above 1.
Gain gain_of(std::function<double(double)> loss);

Parameter frequency_parameter(double megahertz);
/// `frequency`, `sender_height` and `receiver_height`.
std::vector<Parameter> antenna_parameters(double megahertz, double sender_height);

}  // namespace chromasim
