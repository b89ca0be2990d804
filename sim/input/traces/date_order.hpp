#pragma once

#include "sim/input/table.hpp"
#include "sim/input/traces/timestamps.hpp"

namespace chromasim {

/// How the dates in these columns are written. Throws if they do not tell.
DateOrder infer_date_order(const Table& table, const std::vector<const Column*>& columns);

}  // namespace chromasim
