// What the columns of a table can mean. The readers of sites, calls, edges and powers share these.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "sim/input/heading.hpp"

namespace chromasim {

/// One meaning of a column, and how its heading and its values show it. Each list has blanks
/// between its entries.
struct Role {
  enum class Type : std::uint8_t {
    text,
    coordinate,  ///< a number or an angle
    position,    ///< two coordinates
    moment,      ///< a number or a timestamp
    duration,
  };

  /// As in the key `columns.NAME`.
  std::string_view name;
  /// The kinds of table that have that key: `sites`, `calls`, `edges` or `powers`.
  std::string_view tables = {};
  Type type = Type::text;
  /// Whole headings, as `Heading::name` has them, the surest first.
  std::string_view usual = {};
  /// Any other heading needs one of `words`, and none of `unless`. Each is a pattern for
  /// `Heading::has_word`, or `@NAME` for a heading that speaks of another role.
  std::string_view words = {};
  std::string_view unless = {};
  // Of a number.
  std::string_view unit = {};
  double least = -1e300;
  double most = 1e300;
  /// Set if such a column could change the results: what the warning for an unused one calls it.
  std::string_view looks_like = {};
  /// What a scenario must have for a table of sites to use it, in words.
  std::string_view needs = {};
};

std::span<const Role> all_roles();

/// Throws `std::logic_error` if there is none.
const Role& role_named(std::string_view name);

/// Whether a heading has the words of that role.
bool speaks_of(const Heading& heading, std::string_view role);

}  // namespace chromasim
