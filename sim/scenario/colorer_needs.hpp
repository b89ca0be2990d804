#pragma once

#include "sim/scenario/point.hpp"

namespace chromasim {

/// Why a colorer cannot work at this point, if it cannot. The words follow the colorer's name.
std::optional<std::string> unmet_need(const Settings& colorer, const Registry& registry,
                                      const Point& point);

}  // namespace chromasim
