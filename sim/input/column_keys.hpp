// The keys with which a scenario says how to read a table.
#pragma once

#include <algorithm>

#include "chromasim/parameters.hpp"
#include "sim/input/table.hpp"

namespace chromasim {

/// Adds the keys for one of the kinds of table in `Role::tables`.
inline void add_column_parameters(std::vector<Parameter>& parameters, std::string_view table) {
  parameters.push_back({.name = "header",
                        .type = Parameter::Type::flag,
                        .help = "false if the table has no header; `columns` then counts from 1.",
                        .optional = true});
  parameters.push_back({.name = "ignore_columns",
                        .type = Parameter::Type::texts,
                        .help = "The headings of columns that are not to be used, nor warned of.",
                        .optional = true});
  for (const Role& role : all_roles()) {
    if (is_among(table, role.tables)) {
      parameters.push_back({.name = "columns." + std::string(role.name),
                            .help = "That column's heading, if it is not a usual one; or none.",
                            .optional = true});
    }
  }
}

inline Parameter layer_parameter() {
  return {.name = "layer",
          .help = "The layer or sheet of a GIS file or a spreadsheet.",
          .optional = true};
}

inline ColumnChoice column_choice(const Settings& settings) {
  ColumnChoice choice{.has_header = !settings.has("header") || settings.flag("header")};
  if (settings.has("ignore_columns")) {
    choice.ignored = settings.texts("ignore_columns");
  }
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

/// An optional key whose value is one of `names`.
inline Parameter choice_parameter(const char* name, const char* help,
                                  std::span<const char* const> names) {
  return {.name = name,
          .type = Parameter::Type::choice,
          .help = help,
          .optional = true,
          .words = {names.begin(), names.end()}};
}

/// The value of such a key, as the `Enum` that `names` spell.
template <class Enum>
std::optional<Enum> chosen(const Settings& settings, std::string_view key,
                           std::span<const char* const> names) {
  const auto found = std::ranges::find(names, text_or_empty(settings, key));
  return found != names.end() ? std::optional(static_cast<Enum>(found - names.begin()))
                              : std::nullopt;
}

/// Text that differs for any two ways of reading a file: all settings but those in the list
/// `apart`.
inline std::string reading_key(const Settings& settings, std::string_view apart) {
  std::string key;
  for (const auto& [name, value] : settings.entries()) {
    if (!is_among(name, apart)) {
      key.append(name).append(1, '\0').append(to_text(value)).append(1, '\0');
    }
  }
  return key;
}

}  // namespace chromasim
