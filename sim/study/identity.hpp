#pragma once

#include <optional>
#include <string>

#include "analysis/results/layout.hpp"

namespace chromasim {

/// The first thing that makes two layouts those of different studies, as in "colors is 9 there and
/// 7 here": a key, an input file, a plug-in or the program's version. Shards of a study are alike.
std::optional<std::string> study_difference(const Layout& there, const Layout& here);

/// As in "1/3".
std::string shard_name(Shard shard);

/// Names one of the calling program's own colorers or parts that is not the same in both.
std::optional<std::string> part_difference(const Layout& there, const Layout& here);

}  // namespace chromasim
