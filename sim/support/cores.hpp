#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace chromasim {

/// The cores that this process may use: those that it is bound to, within its container's quota.
std::size_t available_cores();

/// The tightest CPU quota of the process's control groups, in cores. `root` stands for `/`.
std::optional<double> cpu_quota(const std::filesystem::path& root);

}  // namespace chromasim
