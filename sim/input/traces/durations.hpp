// Lengths of time, and their units.
#pragma once

#include "sim/input/heading.hpp"

namespace chromasim {

/// Of a unit such as `ms`, `minutes` or `in hours`.
std::optional<long double> seconds_in(std::string_view unit);

/// The unit in a heading's brackets or at its end, or else among its words. It may be empty.
std::string time_unit_of(const Heading& heading);

/// The seconds in `h:mm:ss`, `2 days 06:00:00`, `5 min 3 sec`, `1h30m` or ISO 8601's `P1DT90S`.
std::optional<long double> parse_duration(std::string_view text);

/// The sixtieths in `m:ss` or `h:mm`.
std::optional<long double> parse_two_part_duration(std::string_view text);

}  // namespace chromasim
