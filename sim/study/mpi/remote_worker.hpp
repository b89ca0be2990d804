#pragma once

#include <functional>

#include "sim/scenario/scenario.hpp"
#include "sim/study/mpi/transport.hpp"

namespace chromasim {

/// Works for rank 0 until that has no more to do. Failures are for rank 0 to report, so it throws
/// none. `interrupted` is asked several times a second.
void work_for_rank_0(Transport& transport, const std::function<Scenario()>& load,
                     std::size_t threads, const std::function<bool()>& interrupted);

}  // namespace chromasim
