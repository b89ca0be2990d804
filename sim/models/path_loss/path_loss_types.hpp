#pragma once

#include <functional>
#include <limits>

#include "algorithms/cells/models.hpp"
#include "algorithms/radio/gain.hpp"
#include "chromasim/propagation.hpp"

namespace chromasim {

inline constexpr double speed_of_light = 299'792'458;  // m/s

struct PathLoss {
  Gain gain;
  /// The distances for which the formula holds, in metres.
  double nearest = 0;
  double farthest = std::numeric_limits<double>::infinity();
  /// If set, what so many floors between two sites take besides, in dB.
  std::function<double(double)> floor_loss = nullptr;
  /// For a model that knows heights: its losses among cells, and the senders for which it holds.
  std::optional<Propagation> propagation = {};
  double lowest_sender = 0;
  double highest_sender = std::numeric_limits<double>::infinity();
};

/// Collects the keys whose values lie outside a formula's range.
struct RangeWarnings {
  void check(const Settings& settings, const char* key, double low, double high, const char* unit);
  /// In MHz. It says so if the value looks like one in GHz.
  void check_frequency(const Settings& settings, double low, double high);
  /// For a height that a formula gives no range for: within a factor of two of the `fitted` one.
  void check_near(const Settings& settings, const char* key, double fitted);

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
PathLossType tgax_office_loss();
PathLossType tgax_residential_loss();

/// The first is the default.
std::vector<PathLossType> path_loss_types();

PathLossType path_loss_type(const PathLossPlugin& plugin);

/// Its own, or else one that takes its `gain` over the straight distance.
Propagation propagation_of(const PathLoss& loss);

/// Of a model whose `loss` is in dB, and whose settings have the heights.
PathLoss loss_by_path(const Settings& settings, const std::function<double(const Path&)>& loss);

/// The `gain` of a loss in dB, which is a function of the distance. It is never above 1.
Gain gain_of(std::function<double(double)> loss);

Parameter frequency_parameter(double megahertz);
/// `sender_height` and `receiver_height`.
std::vector<Parameter> height_parameters(double sender_height);
/// Those, after `frequency`.
std::vector<Parameter> antenna_parameters(double megahertz, double sender_height);

}  // namespace chromasim
