#pragma once

#include "sim/input/traces/call_times.hpp"

namespace chromasim {

/// Cross-checks of the calls that a table's rows gave. Each refuses the file, leaves rows out or
/// warns. The arguments must outlive it.
class TraceChecks {
 public:
  /// `calls` is by row.
  TraceChecks(Table& table, const TraceColumns& columns, const CallTimes& times,
              const std::vector<Interval>& calls)
      : table_(&table), columns_(&columns), times_(&times), calls_(&calls) {}

  /// Rows with one session, site and start are one call: the longest.
  void merge_repeated_sessions() const;
  /// A few times that lie years from all others stand for no time.
  void check_years(bool skip_invalid) const;
  /// Times that lack their date or a part of it must not pass into the next day, week or year.
  void check_cycle() const;
  /// Plain numbers must not count from each day, nor be a spreadsheet's dates.
  void check_numbers() const;
  /// Durations that are several times off the stated ends are refused, unless `is_settled`.
  void check_durations(bool is_settled) const;
  /// For times without a zone.
  void note_clock_changes() const;

  /// From the first start to the last end.
  [[nodiscard]] Interval span() const;

 private:
  [[nodiscard]] std::vector<long double> sorted_starts() const;
  [[nodiscard]] bool restarts_each_day() const;
  [[nodiscard]] bool has_serial_dates() const;

  Table* table_;
  const TraceColumns* columns_;
  const CallTimes* times_;
  const std::vector<Interval>* calls_;
};

}  // namespace chromasim
