#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/input/columns.hpp"

namespace chromasim {

/// What a field with both coordinates holds.
enum class PositionOrder : std::uint8_t { latitude_first, longitude_first, lengths };

/// The columns that hold one coordinate.
struct AxisColumns {
  std::size_t value = 0;
  std::optional<std::size_t> minutes = {};
  std::optional<std::size_t> seconds = {};
  /// N and S, E and W, or + and −.
  std::optional<std::size_t> sign = {};
};

struct PositionColumns {
  enum class Kind : std::uint8_t {
    degrees,
    plane,
    either,  ///< x and y under other headings, which may hold degrees
    joined,  ///< both in the column of `x`
  };

  Kind kind = Kind::degrees;
  AxisColumns x = {};
  AxisColumns y = {};
};

/// Whether a header may have positions.
bool has_position_columns(const Headings& headings, const ColumnNames& named, bool by_words);

/// Those that the scenario names; else, among those that the rows fill, latitude and longitude
/// before x and y, and usual names before others. Throws if the choice is in doubt.
PositionColumns choose_position_columns(const Csv& csv, const ColumnNames& named);

}  // namespace chromasim
