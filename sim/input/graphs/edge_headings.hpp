#pragma once

#include "sim/input/heading.hpp"

namespace chromasim {

/// The columns of an edge's two ends, if they have usual headings.
std::optional<std::pair<std::size_t, std::size_t>> end_columns(const Headings& headings);

/// Whether two names read like the headings of two ends: `AP 1` and `AP 2`, `cell_a` and `cell_b`,
/// or `from_cell` and `to_cell`.
bool are_twin_headings(const Heading& one, const Heading& other);

}  // namespace chromasim
