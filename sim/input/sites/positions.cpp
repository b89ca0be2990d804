#include "sim/input/sites/positions.hpp"

#include <algorithm>
#include <cmath>

#include "chromasim/parameters.hpp"
#include "sim/input/sites/angles.hpp"

namespace chromasim {

using PositionKind = PositionColumns::Kind;

std::vector<std::optional<std::size_t>> PositionReader::columns_of(const PositionColumns& columns) {
  const auto& [kind, x, y] = columns;
  return {x.value, x.minutes, x.seconds, x.sign, y.value, y.minutes, y.seconds, y.sign};
}

PositionReader::PositionReader(const Csv& csv, const PositionColumns& columns,
                               const std::vector<std::vector<Field>>& fields,
                               std::optional<PositionOrder> order)
    : csv_(&csv),
      kind_(columns.kind),
      axes_{columns.x, columns.y},
      fields_(&fields),
      style_(csv.row().separator()),
      on_earth_(kind_ == PositionKind::degrees) {
  if (kind_ == PositionKind::joined) {
    settle_joined(order);
    return;
  }
  style_.learn(fields[0]);
  style_.learn(fields[parts_of_axis]);
  check_units();
  for (const Field& sign : fields[parts_of_axis - 1]) {
    letter_o_ = sign.text == "E" ? 'w' : letter_o_;
    letter_o_ = sign.text == "W" ? 'e' : letter_o_;
  }
}

void PositionReader::check_units() const {
  const std::string& across = csv_->headings()[axes_[0].value].unit;
  const std::string& up = csv_->headings()[axes_[1].value].unit;
  const auto is_length = [](const std::string& unit) {
    return unit == "m" || unit == "km" || unit == "ft" || unit == "mi";
  };
  if (on_earth_ ? across.starts_with("rad") || up.starts_with("rad")
                : across != up && is_length(across) && is_length(up)) {
    throw csv_->header_error("positions must be in degrees, or x and y in one unit; convert them");
  }
}

/// The order follows from the scenario, the notation, the heading or the values, in that order.
void PositionReader::settle_joined(std::optional<PositionOrder> order) {
  std::array<double, 2> largest{};
  std::optional<bool> by_notation;
  bool has_letters = false;
  for (const Field& own : fields_->front()) {
    if (const auto pair = parse_coordinate_pair(own.text)) {
      largest = {std::max(largest[0], std::abs(pair->first.degrees)),
                 std::max(largest[1], std::abs(pair->second.degrees))};
      has_letters |= pair->first.hemisphere != 0;
      by_notation = by_notation ? by_notation : pair->longitude_first;
    }
  }
  on_earth_ = order != PositionOrder::lengths && std::max(largest[0], largest[1]) <= 360 &&
              std::min(largest[0], largest[1]) <= 90;
  const std::string heading = fold_name(csv_->headings()[axes_[0].value].written);
  const std::size_t latitude = heading.find("lat");
  const std::size_t longitude = std::min(heading.find("lon"), heading.find("lng"));
  may_be_lengths_ = on_earth_ && !order && latitude == std::string::npos && !has_letters;
  if (order || by_notation) {
    longitude_first_ = order ? order != PositionOrder::latitude_first : by_notation.value_or(false);
  } else if (latitude != std::string::npos && longitude != std::string::npos) {
    longitude_first_ = longitude < latitude;
  } else {
    longitude_first_ = !on_earth_ || largest[0] > 90 || heading.find("xy") != std::string::npos;
    order_is_assumed_ = on_earth_ && std::max(largest[0], largest[1]) <= 90;
  }
}

int PositionReader::coordinates_given(std::size_t row) const {
  const auto is_given = [&](std::size_t axis) {
    const std::string_view text = field(axis, 0, row).text;
    return !is_blank_value(text) && !text.ends_with(" EMPTY");
  };
  return int{is_given(0)} + int{is_given(1)};
}

std::array<double, 2> PositionReader::read(std::size_t row) const {
  std::array<double, 2> position =
      kind_ == PositionKind::joined ? read_joined(row) : std::array<double, 2>{};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const std::size_t column = axes_.at(axis).value;
    const Field& own = field(axis, 0, row);
    double& value = position.at(axis);
    if (kind_ != PositionKind::joined) {
      value = on_earth_ ? with_sign(read_degrees(axis, row), axis, row)
                        : style_.read(*csv_, column, own);
    }
    if (on_earth_ && (axis == 0 ? value < -180 || value > 360 : std::abs(value) > 90)) {
      throw csv_->error(
          column, own,
          fmt::format(
              "degrees from {}; for projected positions, or columns the wrong way round, set "
              "`columns.x` and `columns.y`, or `columns.latitude` and `columns.longitude`",
              axis == 0 ? "-180 to 360" : "-90 to 90"));
    }
    if (std::abs(value) > 1e100) {
      throw csv_->error(column, own, "a coordinate within 1e100 of 0");
    }
  }
  return position;
}

std::array<double, 2> PositionReader::read_joined(std::size_t row) const {
  const auto pair = parse_coordinate_pair(field(0, 0, row).text);
  if (!pair) {
    throw csv_->error(axes_[0].value, field(0, 0, row),
                      "one position, such as '40.1, -70.5' or 'POINT (-70.5 40.1)'");
  }
  const bool x_first = pair->first.hemisphere != 0 ? pair->first.is_longitude() : longitude_first_;
  return x_first ? std::array{pair->first.degrees, pair->second.degrees}
                 : std::array{pair->second.degrees, pair->first.degrees};
}

double PositionReader::read_degrees(std::size_t axis, std::size_t row) const {
  const AxisColumns& columns = axes_.at(axis);
  const Field& own = field(axis, 0, row);
  const auto angle = parse_angle(own.text);
  const bool has_inner_letter =
      angle && angle->hemisphere == 'E' && axis == 0 &&
      own.text.find_first_of(".e+-") == std::string_view::npos;  // as in 21E05, which is 21°05′
  if (!NumberStyle::is_number(own.text) || has_inner_letter) {
    if (!angle || (axis == 0 ? angle->is_latitude() : angle->is_longitude())) {
      throw csv_->error(columns.value, own,
                        axis == 0 ? "a longitude, such as -70.5 or 70°30′00″W"
                                  : "a latitude, such as 40.1 or 40°06′00″N");
    }
    return angle->degrees;
  }
  const double degrees = style_.read(*csv_, columns.value, own, true);
  const auto sixtieths = [&](std::optional<std::size_t> column, std::size_t part) {
    const double value = column ? style_.read(*csv_, *column, field(axis, part, row), true) : 0;
    if (column && (value < 0 || value > 60)) {
      throw csv_->error(*column, field(axis, part, row), "a number from 0 to 60");
    }
    return value / 60;
  };
  const double fraction = sixtieths(columns.minutes, 1) + sixtieths(columns.seconds, 2) / 60;
  return own.text.starts_with('-') ? degrees - fraction : degrees + fraction;
}

double PositionReader::with_sign(double degrees, std::size_t axis, std::size_t row) const {
  const auto column = axes_.at(axis).sign;
  if (!column) {
    return degrees;
  }
  const Field& sign = field(axis, 3, row);
  const std::string text = fold_name(sign.text);
  if (axis == 0 && text == "o" && letter_o_ != 0) {
    return letter_o_ == 'w' ? -std::abs(degrees) : degrees;
  }
  if (text.starts_with('-') || text.starts_with(axis == 0 ? 'w' : 's')) {
    return -std::abs(degrees);
  }
  if (text.starts_with('+') || text == "1" || text.starts_with(axis == 0 ? 'e' : 'n')) {
    return degrees;
  }
  throw csv_->error(*column, sign, axis == 0 ? "E, W, + or -" : "N, S, + or -");
}

void PositionReader::describe(Reading& reading, bool on_earth) const {
  const Headings& headings = csv_->headings();
  if (kind_ == PositionKind::joined) {
    const char* const order = longitude_first_ ? "longitude and latitude, in degrees"
                                               : "latitude and longitude, in degrees";
    reading.add_column("position", headings[axes_[0].value], on_earth ? order : "x and y");
    if (order_is_assumed_) {
      reading.notes.push_back(
          fmt::format("took the positions as {}; `position_order` says otherwise", order));
    }
    return;
  }
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const AxisColumns& own = axes_.at(axis);
    const std::array<const char*, 2> roles{on_earth ? "longitude" : "x",
                                           on_earth ? "latitude" : "y"};
    reading.add_column(roles.at(axis), headings[own.value],
                       on_earth ? "degrees" : headings[own.value].unit);
    for (const auto& [role, column] : {std::pair("its minutes", own.minutes),
                                       {"its seconds", own.seconds},
                                       {"its sign", own.sign}}) {
      if (column) {
        reading.add_column(role, headings[*column]);
      }
    }
  }
}

}  // namespace chromasim
