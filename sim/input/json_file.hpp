#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "sim/input/error.hpp"

namespace chromasim {

/// Throws `InputError` for text that is no JSON, or is nested too deep.
inline nlohmann::json parse_json(std::string_view text, const Place& place) {
  constexpr int deepest = 100;
  int depth = 0;
  bool in_text = false;
  for (std::size_t i = 0; i < text.size(); i += in_text && text[i] == '\\' ? 2 : 1) {
    in_text = in_text != (text[i] == '"');
    depth +=
        in_text ? 0 : int{text[i] == '[' || text[i] == '{'} - int{text[i] == ']' || text[i] == '}'};
    if (depth > deepest) {
      throw InputError(place, fmt::format("it is nested more than {} deep", deepest));
    }
  }
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    throw InputError(place, "this JSON is damaged or truncated: " +
                                in_quotes(cause.substr(cause.find(']') + 2)));
  }
}

/// Null if `json` is no object, or lacks the key.
inline const nlohmann::json* json_member(const nlohmann::json& json, const char* key) {
  const auto found = json.find(key);
  return found != json.end() && !found->is_null() ? &*found : nullptr;
}

/// A text as it is, nothing for null, and anything else as JSON spells it.
inline std::string json_as_text(const nlohmann::json* json) {
  if (json == nullptr || json->is_null()) {
    return "";
  }
  return json->is_string() ? json->get<std::string>() : json->dump();
}

}  // namespace chromasim
