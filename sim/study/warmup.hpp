#pragma once

#include <stop_token>

#include "sim/scenario/point.hpp"

namespace chromasim {

/// The warm-up that one colorer needs: twice the longest transient in the means of `series` over
/// pilot runs, which grow until they are four times as long as that transient. They have random
/// streams of their own.
std::size_t find_warmup(const Point& point, std::size_t colorer, const std::vector<Series>& series,
                        const std::stop_token& stop);

/// Lengthens the warm-up that the pilots found, where outages last too long for them to see.
std::size_t allow_for_outages(const Point& point, std::size_t warmup);

}  // namespace chromasim
