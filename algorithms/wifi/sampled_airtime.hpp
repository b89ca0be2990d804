#pragma once

#include "algorithms/wifi/contention.hpp"

namespace chromasim {

/// Estimates the airtime of each sender of a whole component, by drawing the sets that are on the
/// air from a Markov chain. It takes time in proportion to the component's size. The draws have a
/// seed of their own, so the same component always gets the same estimate.
std::vector<double> sample_airtimes(const Contention& contention,
                                    std::span<const Contention::Sender> component);

}  // namespace chromasim
