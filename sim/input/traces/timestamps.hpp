#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace chromasim {

enum class DateOrder : std::uint8_t { day_first, month_first, year_first };

/// As the key `date_order` has them.
inline constexpr std::array date_order_names{"day-first", "month-first", "year-first"};

inline constexpr long double seconds_in_day = 86400;

/// A date, a time of day or both, as ISO 8601 or a spreadsheet writes them.
struct Timestamp {
  /// Nothing if the text has no such form.
  static std::optional<Timestamp> parse(std::string_view text);
  /// Digits alone: `20250313215950`, with or without the seconds, the time or a `T`.
  static std::optional<Timestamp> parse_compact(std::string_view text);
  /// By a pattern of `strptime`, with English names. `%f` stands for the decimals of the seconds.
  /// Without a year it is 1970, and a weekday alone is one of that year's first full week.
  static std::optional<Timestamp> parse(std::string_view text, const std::string& pattern);

  /// Days since 1970, if there is such a day in that order.
  [[nodiscard]] std::optional<std::int64_t> day(DateOrder order) const {
    return days.at(static_cast<std::size_t>(order));
  }

  std::array<std::optional<std::int64_t>, 3> days{0, 0, 0};
  /// In seconds, as the clock showed them.
  long double time_of_day = 0;
  /// The seconds by which that clock is ahead of UTC.
  std::optional<int> offset;
  bool has_date = false;
  bool has_time = false;
  /// As in 13.03.2025, where the day stands first by custom.
  bool is_dotted = false;
  bool has_short_year = false;
};

/// Seconds since 1970, as in `2025-03-13 21:59:50`.
std::string spell_time(long double seconds);

}  // namespace chromasim
