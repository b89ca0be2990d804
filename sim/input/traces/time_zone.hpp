#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace chromasim {

/// A time as a file has it.
struct ClockTime {
  /// By its offset alone.
  [[nodiscard]] long double utc() const { return value - offset.value_or(0); }

  /// Seconds since the clock showed 1970, or a plain number.
  long double value = 0;
  /// The seconds by which the clock is ahead of UTC, if the file says.
  std::optional<int> offset = {};
};

/// The rules of a place's clocks, from the system's tz database.
class TimeZone {
 public:
  /// By a name such as `Europe/Berlin`.
  static std::optional<TimeZone> named(const std::string& name);

  /// The times in UTC at which the clocks showed `time`, in order: none if they skipped it, and
  /// two if they were put back over it. A time's own offset counts before the zone's.
  [[nodiscard]] std::vector<long double> instants(ClockTime time) const;
  /// Whether the clocks were changed between two times in UTC.
  [[nodiscard]] bool changes_between(long double first, long double last) const;

 private:
  struct Rules;

  explicit TimeZone(std::shared_ptr<const Rules> rules) : rules_(std::move(rules)) {}

  std::shared_ptr<const Rules> rules_;
};

}  // namespace chromasim
