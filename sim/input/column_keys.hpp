#pragma once

// The keys `columns.ROLE`, with which a scenario names the columns of a CSV file.

#include <algorithm>

#include "chromasim/parameters.hpp"
#include "sim/input/columns.hpp"

namespace chromasim {

inline void add_column_parameters(std::vector<Parameter>& parameters, Names roles) {
  parameters.push_back({.name = "header",
                        .type = Parameter::Type::flag,
                        .help = "false if the table has no header; `columns` then counts from 1.",
                        .optional = true});
  for (const std::string_view role : roles) {
    parameters.push_back({.name = "columns." + std::string(role),
                          .help = "That column's heading, if it is not a usual one.",
                          .optional = true});
  }
}

inline Parameter layer_parameter() {
  return {.name = "layer",
          .help = "The layer or sheet of a GIS file or a spreadsheet.",
          .optional = true};
}

inline ColumnChoice column_choice(const Settings& settings) {
  ColumnChoice choice{.has_header = !settings.has("header") || settings.flag("header")};
  for (const auto& [key, value] : settings.entries()) {
    if (key.starts_with("columns.")) {
      choice.named.emplace(key.substr(key.find('.') + 1), to_text(value));
    }
  }
  return choice;
}

inline std::string text_or_empty(const Settings& settings, std::string_view key) {
  return settings.has(key) ? settings.text(key) : "";
}

/// Text that differs for any two ways of reading a file: all settings but those `apart`.
inline std::string reading_key(const Settings& settings, Names apart) {
  std::string key;
  for (const auto& [name, value] : settings.entries()) {
    if (std::ranges::count(apart, name) == 0) {
      key.append(name).append(1, '\0').append(to_text(value)).append(1, '\0');
    }
  }
  return key;
}

}  // namespace chromasim
