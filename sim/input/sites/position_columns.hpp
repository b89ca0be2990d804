#pragma once

#include "sim/input/table.hpp"

namespace chromasim {

/// The columns that hold one coordinate.
struct AxisColumns {
  const Column* value = nullptr;
  const Column* minutes = nullptr;
  const Column* seconds = nullptr;
  /// N and S, E and W, or + and −.
  const Column* sign = nullptr;
};

struct PositionColumns {
  enum class Kind : std::uint8_t {
    degrees,
    plane,
    either,  ///< x and y under other headings, which may hold degrees
    joined,  ///< both in one column
  };

  Kind kind = Kind::degrees;
  /// x and y, or longitude and latitude.
  std::array<AxisColumns, 2> axes = {};
};

/// Takes those that the scenario names; else, among those that the rows fill, latitude and
/// longitude before x and y, and usual names before others. Throws if the choice is in doubt.
std::optional<PositionColumns> take_position_columns(Table& table);

}  // namespace chromasim
