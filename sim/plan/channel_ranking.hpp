#pragma once

#include "chromasim/plan.hpp"
#include "sim/plan/plan_source.hpp"

namespace chromasim {

/// For a single scan: ranks every block that a new access point could take where the scan was made,
/// in each band. The plan has a user for each band, on its best block.
NetworkPlan rank_channels(const PlanSource& source, const PlanOptions& options);

}  // namespace chromasim
