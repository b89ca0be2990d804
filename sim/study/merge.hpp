#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace chromasim {

/// Joins all the shards of one study into a new file, and returns the number of runs. Throws
/// `InputError`, with the names, for a shard that is missing, repeated, unfinished or foreign.
/// `go_on` is asked often.
std::size_t merge_shards(const std::vector<std::string>& shards,
                         const std::filesystem::path& output, bool replace,
                         const std::function<bool()>& go_on);

}  // namespace chromasim
