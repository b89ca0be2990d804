#pragma once

#include <nlohmann/json.hpp>

#include "analysis/results/cell.hpp"

namespace chromasim {

using Json = nlohmann::ordered_json;

inline Json json_of(const Cell& cell) {
  const auto convert = []<class Held>(const Held& held) -> Json {
    if constexpr (std::is_same_v<Held, std::monostate>) {
      return nullptr;
    } else {
      return held;
    }
  };
  return std::visit(convert, cell);
}

/// NaN becomes null, and bytes that are not UTF-8 become U+FFFD.
inline std::string json_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace chromasim
