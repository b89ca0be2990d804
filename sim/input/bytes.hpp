#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "sim/input/error.hpp"

namespace chromasim {

/// A file cannot be opened or read. Whoever knows where it was named adds that place.
class UnreadableFile : public InputError {
 public:
  using InputError::InputError;
};

/// The whole of a file or pipe, as it is stored.
std::string read_bytes(const std::filesystem::path& path);

/// Unpacks gzip; anything else passes through.
std::string unpack(std::string bytes, const Place& place);

/// SHA-256, in hexadecimal.
std::string checksum(std::string_view bytes);

/// Whether a stored line begins with the zeros that release 1 wrote where OpenSSL failed.
bool is_failed_checksum(std::string_view line);

}  // namespace chromasim
