#include "sim/input/traces/trace_checks.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

namespace chromasim {
namespace {

std::string spell_moment(long double seconds) {
  namespace chrono = std::chrono;
  const auto days = static_cast<int>(std::floor(seconds / 86400));
  const chrono::year_month_day date{chrono::sys_days(chrono::days(days))};
  const auto rest = static_cast<int>(seconds - 86400.0L * days);
  return fmt::format("{}-{:02}-{:02} {:02}:{:02}:{:02}", int{date.year()}, unsigned{date.month()},
                     unsigned{date.day()}, rest / 3600, rest / 60 % 60, rest % 60);
}

}  // namespace

void DurationCheck::add(long double duration, long double span, long double resolution,
                        std::size_t line) {
  const long double larger = std::max(duration, span);
  compared_ += larger > resolution ? 1 : 0;
  if (std::abs(duration - span) <= resolution + larger / 50) {
    return;
  }
  if (differing_++ == 0) {
    first_ =
        fmt::format("on line {} the duration is {:.6g}, and the end comes {:.6g} after the start",
                    line, static_cast<double>(duration), static_cast<double>(span));
  }
  far_off_ += larger > 10 * std::min(duration, span) && duration > 0 && span > 0 ? 1 : 0;
}

std::string DurationCheck::finding() const {
  return differing_ == 0 ? ""
                         : fmt::format("duration and end disagree in {}: {}",
                                       counted(differing_, "row"), first_);
}

/// A date that lost its format is a count of days since 1900. Beside durations in another unit,
/// calls then seem to last longer than the whole trace.
bool has_serial_dates(const TraceFile& trace) {
  const long double first = trace.calls.front().start;
  const long double last = trace.calls.back().start;
  const auto outlasts = [&](const TraceFile::Call& call) {
    return call.end - call.start > last - first;
  };
  const auto count = std::count_if(trace.calls.begin(), trace.calls.end(), outlasts);
  return first > 25'000 && last < 75'000 && first != std::floor(first) && count > 1 &&
         2 * count > std::ssize(trace.calls);
}

/// They are in order, but for a leap back of over 12 hours.
std::optional<std::size_t> passed_midnight(const std::vector<TraceFile::Call>& calls) {
  std::optional<std::size_t> leap;
  for (std::size_t i = 1; i < calls.size(); ++i) {
    const long double back = calls[i - 1].start - calls[i].start;
    if (back > 0 && back <= 43200) {
      return std::nullopt;
    }
    leap = !leap && back > 0 ? std::optional(i) : leap;
  }
  return leap;
}

bool restarts_each_day(const std::vector<TraceFile::Call>& calls,
                       const std::vector<std::string_view>& days) {
  using Range = std::pair<long double, long double>;
  std::map<std::string_view, Range> by_day;
  bool falls_with_new_day = false;
  bool falls_within_day = false;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    Range& range = by_day.try_emplace(days[i], calls[i].start, calls[i].start).first->second;
    range = {std::min(range.first, calls[i].start), std::max(range.second, calls[i].start)};
    if (i > 0 && calls[i].start < calls[i - 1].start) {
      (days[i] == days[i - 1] ? falls_within_day : falls_with_new_day) = true;
    }
  }
  std::vector<Range> ranges;
  ranges.reserve(by_day.size());
  for (const auto& entry : by_day) {
    ranges.push_back(entry.second);
  }
  std::ranges::sort(ranges);
  const bool overlap = std::ranges::adjacent_find(ranges, [](Range a, Range b) {
                         return b.first <= a.second;
                       }) != ranges.end();
  return ranges.back().second < 1e8 &&
         (overlap || (falls_with_new_day && !falls_within_day && ranges.back().second < 240'000));
}

void describe_calls(TraceFile& trace, const std::string& unit) {
  const long double first = trace.calls.front().start;
  long double last = first;
  long double busy = 0;
  for (const TraceFile::Call& call : trace.calls) {
    last = std::max(last, call.end);
    busy += call.end - call.start;
  }
  const std::string suffix = unit.empty() ? "" : ' ' + printable(unit);
  const bool is_dated = trace.has_timestamps && first > 1e8 && last < 1e11;
  Reading& reading = trace.reading;
  reading.rows = trace.calls.size();
  reading.extent =
      fmt::format("{:.8g}{} from {}", static_cast<double>(last - first), suffix,
                  is_dated ? spell_moment(first) : fmt::format("{}", static_cast<double>(first)));
  reading.load = fmt::format("{:.4g} Erlangs offered, in calls of {:.4g}{} on average",
                             static_cast<double>(last > first ? busy / (last - first) : 0),
                             static_cast<double>(busy / trace.calls.size()), suffix);
  reading.load += trace.sites.empty() ? "" : ", at " + counted(trace.sites.size(), "site");
}

}  // namespace chromasim
