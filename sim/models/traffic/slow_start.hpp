// A run begins with no call and no outage. Where those last long, it is still filling up after a
// warm-up that pilot runs, or the eye, would take for enough. Their law says for how long.
#pragma once

#include <optional>
#include <string>

#include "sim/engine/models.hpp"
#include "sim/models/traffic/duration.hpp"

namespace chromasim {

/// The mean of `duration.shortfall` over the periods that a point records.
double recorded_shortfall(const Duration& duration, const Conditions& conditions);

/// The warm-up after which the shortfall is at most 1%. It is never under three mean lengths, since
/// lengths that are nearly equal come in waves at first.
double settling_periods(const Duration& duration);

/// A warning if the recorded periods lack over 5% of the `things`, whose law is under `key`.
std::optional<std::string> slow_start_warning(const Duration& duration,
                                              const Conditions& conditions, const char* key,
                                              const char* things);

}  // namespace chromasim
