#pragma once

#include "sim/input/table.hpp"
#include "sim/input/traces/time_zone.hpp"
#include "sim/input/traces/timestamps.hpp"

namespace chromasim {

/// A column of moments: numbers, or timestamps whose dates may stand in another column.
class TimeColumn {
 public:
  struct Form {
    /// For `strptime`, or empty.
    std::string pattern;
    /// Of numbers. If it is not empty, digits are never a timestamp.
    std::string unit;
  };

  /// The first value that is a time decides the form of all. `dates` may be null. The table must
  /// outlive it.
  TimeColumn(const Table& table, const Column& times, const Column* dates, Form form);

  /// Whether its times are in seconds since 1970, or else in the file's unit.
  [[nodiscard]] bool has_timestamps() const { return first_ || dates_ != nullptr; }
  [[nodiscard]] bool has_dates() const { return dates_ != nullptr || (first_ && first_->has_date); }
  [[nodiscard]] bool has_offsets() const { return first_ && first_->offset; }
  /// For timestamps that lack the year or more: the days after which they repeat. Otherwise 0.
  [[nodiscard]] int cycle_days() const;
  /// The column that tells the order of day and month, or null.
  [[nodiscard]] const Column* dated_column() const;

  /// Nothing if the row has no time here. Throws for one that can be read in two ways.
  [[nodiscard]] std::optional<ClockTime> read(std::size_t row, DateOrder order) const;
  /// For a row that has no usable time.
  [[nodiscard]] InputError error(std::size_t row, DateOrder order) const;

 private:
  [[nodiscard]] bool pattern_has(std::string_view codes) const;
  [[nodiscard]] std::optional<Timestamp> stamp(std::size_t row) const;
  [[nodiscard]] std::optional<std::int64_t> day_apart(std::size_t row, DateOrder order) const;

  const Table* table_;
  const Column* times_;
  const Column* dates_;
  Form form_;
  bool pattern_has_dates_;
  std::optional<Timestamp> first_;
  std::string_view first_text_;
};

/// For a message about a value that is no time: what mends that without losing a call.
std::string advice_on_time(std::string_view text);

}  // namespace chromasim
