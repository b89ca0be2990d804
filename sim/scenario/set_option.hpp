#pragma once

#include <string>
#include <vector>

#include "algorithms/registry.hpp"
#include "sim/scenario/sweep.hpp"

namespace chromasim {

/// `KEY=VALUE` as an entry of a map.
Node parse_set_option(const std::string& option);

/// Carries out one `--set KEY=VALUE`. The value then holds at every point: a sweep or a case no
/// longer varies that key. Returns the keys that it gave a single value.
std::vector<Sweep::Key> apply_set_option(const std::string& option, Node& root,
                                         const Registry& registry);

}  // namespace chromasim
