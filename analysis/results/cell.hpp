#pragma once

#include <cstdint>
#include <string>
#include <variant>

namespace chromasim {

/// One value in a table. The first alternative is "no value".
using Cell = std::variant<std::monostate, std::int64_t, double, std::string>;

/// Numbers in the shortest form that reads back the same; nothing for no value and for NaN.
std::string cell_text(const Cell& cell);

template <class Integer>
Cell whole_cell(Integer value) {
  return static_cast<std::int64_t>(value);
}

}  // namespace chromasim
