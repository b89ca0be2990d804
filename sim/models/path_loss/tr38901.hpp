// What the models of 3GPP TR 38.901 have in common. Frequencies are in GHz, lengths in metres, and
// losses in dB.
#pragma once

#include "sim/models/path_loss/path_loss_types.hpp"

namespace chromasim {

/// The numbers of one of the standard's scenarios.
struct Tr38901 {
  /// Table 7.4.1-1, with d the straight distance and h the receiver's height. In line of sight the
  /// loss is base + slope log d + 20 log f, and beyond the break point it grows by 40 dB a decade.
  struct {
    double base;
    double slope;
    double deviation;
  } in_sight;
  /// Otherwise it is base + slope log d + by_frequency log f − by_height (h − 1.5), if that is
  /// more.
  struct {
    double base;
    double slope;
    double by_frequency;
    double by_height;
    double deviation;
  } hidden;

  /// Table 7.4.2-1. Indoors there is no break point, and the chance of sight is the open office's.
  bool is_outdoors = true;
  /// Outdoors: the distance over which that chance decays, and whether upper floors have more of
  /// it.
  double sight_decay = 0;
  bool sees_over_roofs = false;

  /// As in `Propagation`. They come from Tables 7.2-1, 7.5-6 and 7.6.3.1-2.
  double min_distance = 0;
  double shadowing_distance = 0;
  double sight_distance = 0;

  /// The height for which it was fitted.
  double sender_height = 0;

  [[nodiscard]] std::vector<Parameter> parameters() const;
  /// Indoors, the range of distances is left to the caller.
  [[nodiscard]] PathLoss prepare(const Settings& settings, RangeWarnings& warnings) const;
};

}  // namespace chromasim
