#pragma once

#include "sim/scenario/point.hpp"

namespace chromasim {

/// Why a colorer cannot work at this point, if it cannot. The words follow the colorer's name.
std::optional<std::string> unmet_need(const Settings& colorer, const Registry& registry,
                                      const Point& point);

/// The same for what it does to the users: why it cannot serve those of these conditions.
std::optional<std::string> clash_with_users(const NamedColorer& colorer,
                                            const Conditions& conditions);

}  // namespace chromasim
