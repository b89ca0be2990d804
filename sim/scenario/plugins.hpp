#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "algorithms/registry.hpp"
#include "sim/input/error.hpp"

namespace chromasim {

/// The plug-ins that have been loaded.
class Plugins {
 public:
  /// Gives `add` what the library brings, unless it was loaded before. Faults are reported at
  /// `place`, where it was named.
  void load(const std::filesystem::path& path, const Place& place,
            const std::function<void(Plugin)>& add);

  /// A line for each, as `sha256sum` prints it, without its folder.
  [[nodiscard]] std::string checksums() const;

 private:
  std::map<std::string, std::string> names_;  // by checksum
};

}  // namespace chromasim
