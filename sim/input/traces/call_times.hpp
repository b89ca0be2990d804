#pragma once

#include "sim/input/traces/time_column.hpp"
#include "sim/input/traces/trace_columns.hpp"

namespace chromasim {

/// Which time is meant by one in the hour that comes twice when the clocks are put back.
enum class RepeatedHour : std::uint8_t { first, second, file_order };

/// As the key `repeated_hour` has them.
inline constexpr std::array repeated_hour_names{"first", "second", "file-order"};

/// What a scenario says of a trace's times. A text may be empty.
struct TimeOptions {
  std::optional<DateOrder> date_order = {};
  std::optional<TimeZone> zone = {};
  std::optional<RepeatedHour> repeated_hour = {};
  std::string time_format = {};
  std::string start_unit = {};
  std::string duration_unit = {};
};

struct Interval {
  friend bool operator==(const Interval&, const Interval&) = default;

  long double start = 0;
  long double end = 0;
};

/// Reads when each row's call starts and ends, all in one unit.
class CallTimes {
 public:
  /// `table` has loaded the columns, and must outlive it.
  CallTimes(Table& table, const TraceColumns& columns, TimeOptions options);

  /// Nothing if the row has no usable times. Call it for the rows in their order.
  std::optional<Interval> read(std::size_t row);
  /// For a row where `read` found nothing.
  [[nodiscard]] InputError error(std::size_t row) const;
  /// The end that a row gives beside its duration, if it can be read.
  [[nodiscard]] std::optional<long double> stated_end(std::size_t row) const;
  /// The step to which the file seems to round such a call's times.
  [[nodiscard]] long double resolution(Interval call) const;

  [[nodiscard]] const TimeColumn& times() const { return times_; }
  /// Whether the unit is the second since 1970.
  [[nodiscard]] bool has_timestamps() const { return has_timestamps_; }
  /// Empty if the file does not say.
  [[nodiscard]] const std::string& unit() const { return unit_; }
  [[nodiscard]] bool has_start_unit() const { return !start_unit_.empty(); }
  /// Tells the table what the columns were used as.
  void describe() const;

 private:
  [[nodiscard]] TimeColumn::Form settle_form();
  void settle_units();
  [[nodiscard]] std::optional<long double> read_duration(std::size_t row) const;
  [[nodiscard]] std::vector<long double> instants(std::optional<ClockTime> time,
                                                  long double scale) const;
  [[nodiscard]] std::optional<ClockTime> read_end(std::size_t row, ClockTime start) const;
  [[nodiscard]] Interval settle_repeated_hour(std::size_t row,
                                              const std::vector<Interval>& calls) const;

  Table* table_;
  TraceColumns columns_;
  TimeOptions options_;
  std::string start_unit_;
  TimeColumn::Form form_;
  TimeColumn times_;
  std::optional<TimeColumn> ends_;
  DateOrder order_ = DateOrder::day_first;
  bool has_timestamps_ = false;
  std::string unit_;
  std::string duration_unit_;
  // From each column's numbers to `unit_`. Durations have none if the units cannot be compared.
  long double start_scale_ = 1;
  long double end_scale_ = 1;
  std::optional<long double> duration_scale_ = 1;
  std::optional<long double> previous_time_;
};

}  // namespace chromasim
