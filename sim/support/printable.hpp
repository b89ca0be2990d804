#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>

namespace chromasim {

/// Control characters spelled out, so that text can neither break a line nor drive a terminal.
inline std::string printable(std::string_view text) {
  std::string shown;
  for (const char letter : text) {
    const bool is_control = static_cast<unsigned char>(letter) < 0x20 || letter == 0x7f;
    shown += is_control ? fmt::format("\\x{:02x}", int{letter}) : std::string(1, letter);
  }
  return shown;
}

/// As in "1 run" and "2 runs".
inline std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace chromasim
