#pragma once

#include <filesystem>

namespace chromasim {

inline std::filesystem::path this_program() {
  return std::filesystem::read_symlink("/proc/self/exe");
}

/// A path under the prefix that the program runs from. The build tree has the same layout.
inline std::filesystem::path installed(const char* relative) {
  return this_program().parent_path().parent_path() / relative;
}

}  // namespace chromasim
