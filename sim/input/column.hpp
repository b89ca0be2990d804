#pragma once

#include "sim/input/records.hpp"
#include "sim/input/roles.hpp"

namespace chromasim {

/// A column of a table.
struct Column {
  enum class Content : std::uint8_t { text, number, duration, time_of_day, date, date_and_time };

  Column(std::size_t position, Heading own_heading, std::vector<std::string> first_values);

  [[nodiscard]] bool speaks_of(std::string_view role) const {
    return chromasim::speaks_of(heading, role);
  }
  /// Whether its values are of the role's type.
  [[nodiscard]] bool can_hold(std::string_view role) const;
  [[nodiscard]] bool suits(std::string_view role) const {
    return speaks_of(role) && can_hold(role);
  }
  /// Whether it has values, and each is in the list, in any letter case.
  [[nodiscard]] bool has_only(std::string_view list) const;
  [[nodiscard]] std::string_view text(std::size_t row) const { return fields[row].text; }

  std::size_t index;
  Heading heading;
  /// Its values in the first rows, without the blank ones, and what they are.
  std::vector<std::string> sample;
  Content content;
  /// By row, once the table has loaded it.
  std::vector<Field> fields;
};

}  // namespace chromasim
