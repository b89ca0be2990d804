#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/input/columns.hpp"
#include "sim/input/traces/timestamps.hpp"

namespace chromasim {

/// Of a unit such as `ms`, `minutes` or `in hours`.
std::optional<long double> seconds_in(std::string unit);

/// The unit in a heading's brackets or at its end, or else among its words. It may be empty.
std::string time_unit_of(const Heading& heading);

/// The seconds in `5 min 3 sec`, `1h30m` or `PT90S`.
std::optional<long double> parse_worded_duration(std::string_view text);

/// A column of moments: numbers, or timestamps whose dates may stand in another column.
class TimeColumn {
 public:
  struct Source {
    std::size_t column = 0;
    const std::vector<Field>* fields = nullptr;
  };
  struct Form {
    /// For `strptime`, or empty.
    std::string pattern;
    /// Of numbers. If it is not empty, digits are never a timestamp.
    std::string unit;
  };

  /// The first value that is a time decides the form of all. The arguments' objects must outlive
  /// it.
  TimeColumn(const Csv& csv, Source times, std::optional<Source> dates, Form form);

  /// Whether its times are in seconds since 1970, or else in the file's unit.
  [[nodiscard]] bool has_timestamps() const { return first_ || dates_; }
  [[nodiscard]] bool has_dates() const { return dates_ || (first_ && first_->has_date); }
  [[nodiscard]] bool has_zone() const { return first_ && first_->has_zone; }
  /// The fields that tell the order of day and month, or null.
  [[nodiscard]] const std::vector<Field>* dated_fields() const;

  /// Nothing if the row has no time here. Throws for one that can be read in two ways.
  [[nodiscard]] std::optional<long double> read(std::size_t row, const NumberStyle& style,
                                                DateOrder order) const;
  /// For a row where `read` found nothing.
  [[nodiscard]] InputError error(std::size_t row, DateOrder order) const;

 private:
  [[nodiscard]] std::optional<Timestamp> stamp(std::size_t row) const;
  [[nodiscard]] std::optional<long double> midnight(std::size_t row, DateOrder order) const;

  const Csv* csv_;
  Source times_;
  std::optional<Source> dates_;
  Form form_;
  bool pattern_has_dates_ = false;
  std::optional<Timestamp> first_;
  std::string_view first_text_;
};

/// For a message about a value that is no time: what mends that without losing a call.
std::string advice_on_time(std::string_view text);

}  // namespace chromasim
