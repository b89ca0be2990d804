#pragma once

#include <span>
#include <vector>

#include "sim/input/csv.hpp"
#include "sim/input/traces/timestamps.hpp"

namespace chromasim {

/// How the dates in these columns of `file` are written. Throws InputError if they do not tell.
DateOrder infer_date_order(std::span<const std::vector<Field>* const> columns, const Records& file);

}  // namespace chromasim
