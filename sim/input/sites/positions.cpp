#include "sim/input/sites/positions.hpp"

#include <cmath>

#include "chromasim/parameters.hpp"
#include "sim/input/one_reading.hpp"
#include "sim/input/sites/angles.hpp"
#include "sim/input/sites/heights.hpp"

namespace chromasim {

PositionReader::PositionReader(Table& table, const PositionColumns& columns,
                               std::optional<PositionOrder> order)
    : table_(&table),
      is_joined_(columns.kind == PositionColumns::Kind::joined),
      axes_(columns.axes),
      on_earth_(columns.kind == PositionColumns::Kind::degrees) {
  if (is_joined_) {
    settle_joined(order);
    return;
  }
  table.learn_numbers(axes_[0].value);
  table.learn_numbers(axes_[1].value);
  check_units();
  for (std::size_t row = 0; axes_[0].sign != nullptr && row < axes_[0].sign->fields.size(); ++row) {
    letter_o_ = axes_[0].sign->text(row) == "E" ? 'w' : letter_o_;
    letter_o_ = axes_[0].sign->text(row) == "W" ? 'e' : letter_o_;
  }
}

void PositionReader::check_units() const {
  const std::string& across = axes_[0].value->heading.unit;
  const std::string& up = axes_[1].value->heading.unit;
  if (on_earth_ ? across.starts_with("rad") || up.starts_with("rad")
                : metres_in(across) != metres_in(up) && metres_in(across) && metres_in(up)) {
    throw table_->csv().header_error(
        "positions must be in degrees, or x and y in one unit; convert them");
  }
}

/// The order follows from the scenario, the notation, the heading or the values, in that order.
void PositionReader::settle_joined(std::optional<PositionOrder> order) {
  std::array<double, 2> largest{};
  std::optional<bool> by_notation;
  bool has_letters = false;
  bool has_heights = false;
  for (const Field& own : axes_[0].value->fields) {
    if (const auto pair = parse_coordinate_pair(own.text)) {
      largest = {std::max(largest[0], std::abs(pair->first.degrees)),
                 std::max(largest[1], std::abs(pair->second.degrees))};
      has_letters |= pair->first.hemisphere != 0;
      has_heights |= pair->height != 0;
      by_notation = by_notation ? by_notation : pair->longitude_first;
    }
  }
  if (has_heights && table_->usual("z") == nullptr) {
    table_->warn(
        "the positions have a third coordinate, which was not used; heights need a column `z` of "
        "their own");
  }
  on_earth_ = order != PositionOrder::lengths && std::ranges::max(largest) <= 360 &&
              std::ranges::min(largest) <= 90;
  const std::string heading = fold_name(axes_[0].value->heading.written);
  const std::size_t latitude = heading.find("lat");
  const std::size_t longitude = std::min(heading.find("lon"), heading.find("lng"));
  may_be_lengths_ = on_earth_ && !order && latitude == std::string::npos && !has_letters;
  if (order || by_notation) {
    longitude_first_ = order ? order != PositionOrder::latitude_first : by_notation.value_or(false);
  } else if (latitude != std::string::npos && longitude != std::string::npos) {
    longitude_first_ = longitude < latitude;
  } else {
    longitude_first_ = !on_earth_ || largest[0] > 90 || heading.find("xy") != std::string::npos;
    if (!longitude_first_ && largest[1] <= 90) {
      assume_latitude_first();
    }
  }
}

/// People write the latitude first (ISO 6709). That custom does not settle a map of Antarctica, or
/// of the Arctic Ocean.
void PositionReader::assume_latitude_first() const {
  for (const Field& own : axes_[0].value->fields) {
    const auto pair = parse_coordinate_pair(own.text);
    if (pair && (pair->first.degrees < -60 || pair->first.degrees > 83)) {
      const auto reading = [&](const char* key, double latitude) {
        return Candidate<double>{latitude, fmt::format("position_order: {}", key),
                                 fmt::format("a latitude of {}", latitude)};
      };
      one_reading<double>({reading("latitude-first", pair->first.degrees),
                           reading("longitude-first", pair->second.degrees)},
                          table_->csv().row().place(own), "the latitude may stand first or last");
    }
  }
  table_->warn(
      "took the positions as latitude and longitude, though they could be the other way round; "
      "`position_order` says which");
}

bool PositionReader::has_position(std::size_t row, bool may_lack, std::string_view key) const {
  const auto given = std::ranges::count_if(axes_, [&](const AxisColumns& axis) {
    return !is_blank_value(axis.value->text(row)) && !axis.value->text(row).ends_with(" EMPTY");
  });
  if (given < 2 && table_->is_short(row) && (given == 1 || !may_lack)) {
    throw table_->error(*axes_[0].value, row, "a position");
  }
  if (given < 2 && !may_lack) {
    throw InputError(table_->csv().row().place(axes_[0].value->fields[row]),
                     fmt::format("this row has no position; `{}: true` leaves such rows out", key));
  }
  return given == 2;
}

Point2 PositionReader::read(std::size_t row) const {
  const auto read_axis = [&](std::size_t axis) {
    return on_earth_ ? with_sign(read_degrees(axis, row), axis, row)
                     : table_->number(*axes_.at(axis).value, row);
  };
  const Point2 position = is_joined_ ? read_joined(row) : Point2{read_axis(0), read_axis(1)};
  const bool is_off_longitude = position.x < -180 || position.x > 360;
  if (on_earth_ && (is_off_longitude || std::abs(position.y) > 90)) {
    throw table_->error(
        *axes_.at(is_off_longitude ? 0 : 1).value, row,
        fmt::format("degrees from {}; for projected positions, or columns the wrong way round, set "
                    "`columns.x` and `columns.y`, or `columns.latitude` and `columns.longitude`",
                    is_off_longitude ? "-180 to 360" : "-90 to 90"));
  }
  if (std::max(std::abs(position.x), std::abs(position.y)) > 1e100) {
    throw table_->error(*axes_.at(std::abs(position.x) > 1e100 ? 0 : 1).value, row,
                        "a coordinate within 1e100 of 0");
  }
  return position;
}

Point2 PositionReader::read_joined(std::size_t row) const {
  const auto pair = parse_coordinate_pair(axes_[0].value->text(row));
  if (!pair) {
    throw table_->error(*axes_[0].value, row,
                        "one position, such as '40.1, -70.5' or 'POINT (-70.5 40.1)'");
  }
  const bool x_first = pair->first.hemisphere != 0 ? pair->first.is_longitude() : longitude_first_;
  return x_first ? Point2{pair->first.degrees, pair->second.degrees}
                 : Point2{pair->second.degrees, pair->first.degrees};
}

double PositionReader::read_degrees(std::size_t axis, std::size_t row) const {
  const AxisColumns& columns = axes_.at(axis);
  const std::string_view text = columns.value->text(row);
  const auto angle = parse_angle(text);
  const bool has_inner_letter =
      angle && angle->hemisphere == 'E' && axis == 0 &&
      text.find_first_of(".e+-") == std::string_view::npos;  // as in 21E05, which is 21°05′
  if (!NumberStyle::is_number(text) || has_inner_letter) {
    if (!angle || (axis == 0 ? angle->is_latitude() : angle->is_longitude())) {
      throw table_->error(*columns.value, row,
                          axis == 0 ? "a longitude, such as -70.5 or 70°30′00″W"
                                    : "a latitude, such as 40.1 or 40°06′00″N");
    }
    return angle->degrees;
  }
  const double degrees = table_->small_number(*columns.value, row);
  const auto sixtieths = [&](const Column* column) {
    const double value = column != nullptr ? table_->small_number(*column, row) : 0;
    if (column != nullptr && (value < 0 || value > 60)) {
      throw table_->error(*column, row, "a number from 0 to 60");
    }
    return value / 60;
  };
  const double fraction = sixtieths(columns.minutes) + sixtieths(columns.seconds) / 60;
  return text.starts_with('-') ? degrees - fraction : degrees + fraction;
}

double PositionReader::with_sign(double degrees, std::size_t axis, std::size_t row) const {
  const Column* const column = axes_.at(axis).sign;
  if (column == nullptr) {
    return degrees;
  }
  const std::string text = fold_name(column->text(row));
  if (axis == 0 && text == "o" && letter_o_ != 0) {
    return letter_o_ == 'w' ? -std::abs(degrees) : degrees;
  }
  if (text.starts_with('-') || text.starts_with(axis == 0 ? 'w' : 's')) {
    return -std::abs(degrees);
  }
  if (text.starts_with('+') || text == "1" || text.starts_with(axis == 0 ? 'e' : 'n')) {
    return degrees;
  }
  throw table_->error(*column, row, axis == 0 ? "E, W, + or -" : "N, S, + or -");
}

void PositionReader::describe(bool on_earth) const {
  if (is_joined_) {
    const char* const order = longitude_first_ ? "longitude and latitude, in degrees"
                                               : "latitude and longitude, in degrees";
    table_->use_as("position", axes_[0].value, on_earth ? order : "x and y");
    return;
  }
  const std::array<const char*, 2> roles{on_earth ? "longitude" : "x", on_earth ? "latitude" : "y"};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const AxisColumns& own = axes_.at(axis);
    table_->use_as(roles.at(axis), own.value, on_earth ? "degrees" : own.value->heading.unit);
    table_->use_as("its minutes", own.minutes);
    table_->use_as("its seconds", own.seconds);
    table_->use_as("its sign", own.sign);
  }
}

}  // namespace chromasim
