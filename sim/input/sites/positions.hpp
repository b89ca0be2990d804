#pragma once

#include "algorithms/radio/plane.hpp"
#include "sim/input/sites/position_columns.hpp"

namespace chromasim {

/// What a field with both coordinates holds.
enum class PositionOrder : std::uint8_t { latitude_first, longitude_first, lengths };

/// As the key `position_order` has them.
inline constexpr std::array position_order_names{"latitude-first", "longitude-first", "x-y"};

/// Reads the position of each row of a table.
class PositionReader {
 public:
  /// `table` has loaded the columns, and must outlive it. `order` is what the scenario says of a
  /// field with both coordinates.
  PositionReader(Table& table, const PositionColumns& columns, std::optional<PositionOrder> order);

  /// Whether the row has both coordinates. Throws if not, unless it `may_lack` them. `key` is the
  /// one that would allow that.
  [[nodiscard]] bool has_position(std::size_t row, bool may_lack, std::string_view key) const;
  /// x and y, or longitude and latitude.
  [[nodiscard]] Point2 read(std::size_t row) const;
  [[nodiscard]] bool is_on_earth() const { return on_earth_; }
  /// Whether a field with both coordinates was taken as degrees by their range alone.
  [[nodiscard]] bool may_be_lengths() const { return may_be_lengths_; }
  /// Tells the table what the columns were used as.
  void describe(bool on_earth) const;

 private:
  void check_units() const;
  void settle_joined(std::optional<PositionOrder> order);
  void assume_latitude_first() const;
  [[nodiscard]] Point2 read_joined(std::size_t row) const;
  [[nodiscard]] double read_degrees(std::size_t axis, std::size_t row) const;
  [[nodiscard]] double with_sign(double degrees, std::size_t axis, std::size_t row) const;

  Table* table_;
  bool is_joined_;
  std::array<AxisColumns, 2> axes_;
  bool on_earth_;
  bool longitude_first_ = false;
  bool may_be_lengths_ = false;
  char letter_o_ = 0;  // the west beside an E, as in French; the east beside a W, as in German
};

}  // namespace chromasim
