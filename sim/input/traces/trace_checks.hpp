// Cross-checks of a trace that has been read.
#pragma once

#include <string>
#include <vector>

#include "sim/input/traces/trace_file.hpp"

namespace chromasim {

/// Compares the calls' durations with the time from their starts to their ends.
class DurationCheck {
 public:
  /// Differences up to `resolution` come from rounding.
  void add(long double duration, long double span, long double resolution, std::size_t line);

  /// Whether most are several times too long or too short, as with a wrong unit.
  [[nodiscard]] bool is_far_off() const { return 2 * far_off_ > compared_; }
  /// Empty if all agree.
  [[nodiscard]] std::string finding() const;

 private:
  std::size_t compared_ = 0;
  std::size_t differing_ = 0;
  std::size_t far_off_ = 0;
  std::string first_;
};

/// Whether the starts, which must be sorted, seem to be a spreadsheet's counts of days.
bool has_serial_dates(const TraceFile& trace);

/// The position of the first call where times of day, in the file's order, seem to pass midnight.
std::optional<std::size_t> passed_midnight(const std::vector<TraceFile::Call>& calls);

/// Whether the starts of different days overlap, so that they count from each day's beginning.
bool restarts_each_day(const std::vector<TraceFile::Call>& calls,
                       const std::vector<std::string_view>& days);

/// Sets the span in time and the offered load. `unit` is that of the times, or empty.
void describe_calls(TraceFile& trace, const std::string& unit);

}  // namespace chromasim
