#pragma once

#include <array>
#include <optional>
#include <vector>

#include "sim/input/reading.hpp"
#include "sim/input/sites/position_columns.hpp"

namespace chromasim {

/// Reads the position of each row of a table.
class PositionReader {
 public:
  /// The columns whose fields it needs.
  static std::vector<std::optional<std::size_t>> columns_of(const PositionColumns& columns);

  /// `fields` starts with those, and must outlive it, like `csv`. `order` is what the
  /// scenario says of a field with both coordinates.
  PositionReader(const Csv& csv, const PositionColumns& columns,
                 const std::vector<std::vector<Field>>& fields, std::optional<PositionOrder> order);

  /// How many of the row's two coordinates are not blank.
  [[nodiscard]] int coordinates_given(std::size_t row) const;
  /// x and y, or longitude and latitude.
  [[nodiscard]] std::array<double, 2> read(std::size_t row) const;
  [[nodiscard]] bool is_on_earth() const { return on_earth_; }
  /// Whether a field with both coordinates was taken as degrees by their range alone.
  [[nodiscard]] bool may_be_lengths() const { return may_be_lengths_; }
  /// It has seen the coordinates, and may learn from more.
  NumberStyle& style() { return style_; }

  void describe(Reading& reading, bool on_earth) const;

 private:
  static constexpr std::size_t parts_of_axis = 4;

  [[nodiscard]] const Field& field(std::size_t axis, std::size_t part, std::size_t row) const {
    return (*fields_)[axis * parts_of_axis + part][row];
  }
  void check_units() const;
  void settle_joined(std::optional<PositionOrder> order);
  [[nodiscard]] std::array<double, 2> read_joined(std::size_t row) const;
  [[nodiscard]] double read_degrees(std::size_t axis, std::size_t row) const;
  [[nodiscard]] double with_sign(double degrees, std::size_t axis, std::size_t row) const;

  const Csv* csv_;
  PositionColumns::Kind kind_;
  std::array<AxisColumns, 2> axes_;
  const std::vector<std::vector<Field>>* fields_;
  NumberStyle style_;
  bool on_earth_;
  bool longitude_first_ = false;
  bool order_is_assumed_ = false;
  bool may_be_lengths_ = false;
  char letter_o_ = 0;  // the west beside an E, as in French; the east beside a W, as in German
};

}  // namespace chromasim
