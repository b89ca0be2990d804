#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace chromasim {

enum class DateOrder : std::uint8_t { day_first, month_first };

/// A date, a time of day or both, as ISO 8601 or a spreadsheet writes them.
struct Timestamp {
  /// Nothing if the text is no timestamp.
  static std::optional<Timestamp> parse(std::string_view text);

  /// Digits alone: `20250313215950`, with or without the seconds, the time or a `T`.
  static std::optional<Timestamp> parse_compact(std::string_view text);
  /// By a pattern of `strptime`, with English names. `%f` stands for the decimals of the seconds.
  static std::optional<Timestamp> parse(std::string_view text, const std::string& pattern);

  /// Seconds since 1970, in UTC if it has a zone. Nothing if there is no such day.
  [[nodiscard]] std::optional<long double> seconds(DateOrder order) const;

  /// Year, month and day. If `order_is_open`, the last two stand as they were written.
  std::array<int, 3> date{1970, 1, 1};
  /// Year, month and day if a date with a two-digit year, such as 25/03/13, began with the year.
  std::optional<std::array<int, 3>> year_first_date;
  long double time_of_day = 0;
  bool has_date = false;
  bool has_time = false;
  bool has_zone = false;
  bool order_is_open = false;
};

/// The seconds in `h:mm:ss`, with any number of hours.
std::optional<double> parse_clock_duration(std::string_view text);

/// The sixtieths in `m:ss` or `h:mm`.
std::optional<double> parse_two_part_duration(std::string_view text);

}  // namespace chromasim
