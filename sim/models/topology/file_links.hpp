#pragma once

#include "algorithms/sharing/sharing.hpp"
#include "sim/input/graphs/graph_file.hpp"

namespace chromasim {

/// How the weights of a pair that a file lists several times become one.
enum class RepeatedWeights : std::uint8_t { sum, max, mean };

/// As the key `repeated` has them.
inline constexpr std::array repeated_weights_names{"sum", "max", "mean"};

/// One link for each pair of sites that has a weight or a separation. A null file gives every pair
/// of the other a weight of 1, or no separation. Without `repeated`, a pair's weights must be
/// equal.
std::vector<SiteLink> links_in(const GraphFile* weights, const GraphFile* separations,
                               std::optional<RepeatedWeights> repeated, const Place& place);

}  // namespace chromasim
