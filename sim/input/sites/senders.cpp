#include "sim/input/sites/senders.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/results/series.hpp"
#include "sim/input/sites/access_points.hpp"
#include "sim/input/sites/heights.hpp"
#include "sim/input/text.hpp"

namespace chromasim {

std::optional<double> tilt_from_zenith(double degrees) {
  if (std::abs(degrees) <= 30) {
    return 90 + degrees;
  }
  return degrees >= 60 && degrees <= 180 ? std::optional(degrees) : std::nullopt;
}

SenderReader::SenderReader(Table& table, SenderColumns wanted) : table_(&table), wanted_(wanted) {
  const bool is_checked = wanted == SenderColumns::all;
  if (wanted != SenderColumns::none) {
    height_ = table.take(table.usual("height"), is_checked);
    power_ = table.take(table.usual(table.is_named("power") ? "power" : "sent_power"), is_checked);
  }
  if (wanted == SenderColumns::all) {
    azimuth_ = table.take(table.usual("azimuth"));
    tilt_ = table.take(table.usual("tilt"));
  }
}

/// A blank field has no value. Unless the scenario has an antenna or names the column, a column
/// that cannot be read is left unused, which draws a warning.
SenderReader::Values SenderReader::read_column(const Column* column, const char* role,
                                               const char* unit,
                                               const FieldReader& read_field) const {
  if (column == nullptr) {
    return {};
  }
  Values values;
  try {
    for (const std::size_t row : table_->rows()) {
      values.push_back(is_blank_value(column->text(row)) ? std::nullopt : read_field(row));
    }
  } catch (const InputError& error) {
    if (wanted_ == SenderColumns::all || table_->is_named(role)) {
      throw;
    }
    table_->note(
        fmt::format("{} was not used: {}", in_quotes(column->heading.written), error.what()));
    return {};
  }
  table_->use_as(role, column, unit);
  return values;
}

double SenderReader::read_degrees(const Column& column, std::size_t row) const {
  if (column.heading.has_word("rad radian* mil mils grad gon")) {
    throw table_->csv().header_error(fmt::format("expected angles in degrees, found the heading {}",
                                                 in_quotes(column.heading.written)));
  }
  return table_->small_number(column, row);
}

std::vector<double> SenderReader::read_azimuths() const {
  const Values values =
      read_column(azimuth_, "azimuth", "degrees clockwise from north", [&](std::size_t row) {
        if (is_among(Heading(azimuth_->text(row)).name, "omni nd")) {
          return std::optional<double>();
        }
        const double degrees = read_degrees(*azimuth_, row);
        // −1 often stands for no direction.
        if (degrees < -180 || degrees > 360 || degrees == -1) {
          throw table_->error(*azimuth_, row,
                              "0 to 360 degrees, or nothing for a site that faces no way");
        }
        return std::optional(std::fmod(degrees + 360, 360));
      });
  std::vector<double> azimuths;
  for (const std::optional<double>& value : values) {
    azimuths.push_back(value.value_or(unknown));
  }
  return azimuths;
}

SenderReader::Values SenderReader::read_tilts() const {
  std::optional<bool> are_downtilts;
  Values tilts = read_column(tilt_, "tilt", "degrees", [&](std::size_t row) {
    const double degrees = read_degrees(*tilt_, row);
    const std::optional<double> tilt = tilt_from_zenith(degrees);
    if (!tilt) {
      throw table_->error(*tilt_, row, tilt_expectation);
    }
    const bool is_downtilt = *tilt != degrees;
    if (std::exchange(are_downtilts, is_downtilt) == !is_downtilt) {
      throw table_->error(*tilt_, row,
                          is_downtilt ? "an angle from straight up, as in the rows above"
                                      : "a downtilt from -30 to 30, as in the rows above");
    }
    return tilt;
  });
  const auto aims_up = [](const auto& tilt) { return tilt.value_or(90) < 90; };
  const auto aims_down = [](const auto& tilt) { return tilt.value_or(90) > 90; };
  if (std::ranges::count_if(tilts, aims_up) > std::ranges::count_if(tilts, aims_down)) {
    table_->warn("most antennas aim above the horizon; a downtilt is positive here");
  }
  return tilts;
}

double SenderReader::read_height(std::size_t row) const {
  std::string_view unit = height_->heading.unit;
  unit.remove_suffix(unit.ends_with("agl") ? 3 : 0);
  const std::optional<double> metres_in_unit = unit.empty() ? 1 : metres_in(unit);
  if (!metres_in_unit) {
    throw table_->csv().header_error(
        fmt::format("expected heights above the ground in m or ft, found the heading {}; "
                    "`columns.height: none` leaves it out",
                    in_quotes(height_->heading.written)));
  }
  const double metres = table_->number(*height_, row) * *metres_in_unit;
  if (metres <= 0 || metres > 900) {
    throw table_->error(*height_, row, "a height above the ground, of more than 0 and up to 900 m");
  }
  return metres;
}

std::vector<SenderRow> SenderReader::read(bool have_levels) const {
  const Values heights = read_column(have_levels ? nullptr : height_, "height", "above the ground",
                                     [&](std::size_t row) { return read_height(row); });
  const Values tilts = read_tilts();
  const Values powers = read_column(power_, "power", "dBm", [&](std::size_t row) {
    constexpr double most = 90;
    return read_power_field(*table_, power_, row, most);
  });
  if (!powers.empty() && wanted_ == SenderColumns::all && power_->heading.has_word("eirp*")) {
    table_->warn("an EIRP has the antenna's gain in it, which `radio.antenna` adds once more");
  }
  const auto at = [](const Values& values, std::size_t i) {
    return values.empty() ? std::nullopt : values[i];
  };
  std::vector<SenderRow> rows(std::max({heights.size(), tilts.size(), powers.size()}));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i] = {.height = at(heights, i), .tilt = at(tilts, i), .power = at(powers, i)};
  }
  return rows;
}

}  // namespace chromasim
