#pragma once

#include "sim/models/traffic/traffic_types.hpp"
#include "sim/scenario/point.hpp"
#include "sim/scenario/section.hpp"

namespace chromasim {

/// For flows under CSMA: sets `Conditions::always_on`, or refuses what such a point cannot have. It
/// comes after the spectrum and sharing.
void settle_wifi_flows(const Section& top, const TrafficContext& context, Point& point);

}  // namespace chromasim
