// The keys of the traffic models whose users can wait, or be flows.
#pragma once

#include "sim/models/traffic/traffic_types.hpp"

namespace chromasim {

/// `blocked` with the value `wait`, the rules of that queue, and the limit of the backlog.
std::vector<Parameter> queue_parameters(Blocked fallback);

/// Enters those keys in a model whose `has_sizes` is set. A call that may wait gets a length.
void read_queue(const Settings& settings, InputFiles& files, TrafficModel& model);

}  // namespace chromasim
