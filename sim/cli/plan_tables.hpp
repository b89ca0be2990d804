#pragma once

#include "sim/cli/commands.hpp"

namespace chromasim {

/// Prints a plan to standard output, in the format that the options ask for.
void print_plan(const NetworkPlan& plan, const PlanArguments& options);

}  // namespace chromasim
