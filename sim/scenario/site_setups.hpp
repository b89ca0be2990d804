#pragma once

#include "sim/scenario/point.hpp"

namespace chromasim {

/// What the traffic makes of the channels and widths that the sites' file gives.
enum class TodaysChannels : std::uint8_t {
  /// Runs start from them.
  start,
  /// A plan starts from them, and they may break any rule.
  plan,
  /// Only the pinned sites keep theirs.
  from_scratch,
  /// A site's width is what its users ask for, and a log of events brings its own channels.
  of_log,
  /// The same for users who come and go, for whom a channel that is not pinned draws a warning.
  of_calls,
};

/// Settles the widths that users ask for, and turns the access points of the graph into
/// `Conditions::setups`. It comes after the classes.
void settle_site_setups(TodaysChannels use, Point& point);

/// Warns of the values in those rows that this point has no use for. It comes after the traffic.
void remark_on_site_values(TodaysChannels use, InputFiles& files, const Point& point);

}  // namespace chromasim
