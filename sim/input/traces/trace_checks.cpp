#include "sim/input/traces/trace_checks.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "sim/input/traces/durations.hpp"

namespace chromasim {
namespace {

constexpr long double seconds_in_year = 365 * seconds_in_day;

/// The times around the median of some sorted ones, up to the first gap on either side.
Interval around_median(const std::vector<long double>& times, long double gap) {
  const auto middle = times.begin() + std::ssize(times) / 2;
  const auto is_gap = [&](long double a, long double b) { return std::abs(b - a) > gap; };
  const auto low = std::adjacent_find(std::make_reverse_iterator(middle + 1), times.rend(), is_gap);
  const auto high = std::adjacent_find(middle, times.end(), is_gap);
  return {low != times.rend() ? *low : times.front(), high != times.end() ? *high : times.back()};
}

}  // namespace

std::vector<long double> TraceChecks::sorted_starts() const {
  std::vector<long double> starts;
  for (const std::size_t row : table_->rows()) {
    starts.push_back((*calls_)[row].start);
  }
  std::ranges::sort(starts);
  return starts;
}

Interval TraceChecks::span() const {
  Interval all = (*calls_)[table_->rows().front()];
  for (const std::size_t row : table_->rows()) {
    all = {std::min(all.start, (*calls_)[row].start), std::max(all.end, (*calls_)[row].end)};
  }
  return all;
}

void TraceChecks::merge_repeated_sessions() const {
  const Column* const session = columns_->session;
  if (session == nullptr) {
    return;
  }
  const auto key_of = [&](std::size_t row) {
    return std::tuple(session->text(row),
                      columns_->site != nullptr ? columns_->site->text(row) : "",
                      (*calls_)[row].start);
  };
  std::map<decltype(key_of(0)), std::size_t> longest;
  for (const std::size_t row : table_->rows()) {
    std::size_t& best = longest.try_emplace(key_of(row), row).first->second;
    best = (*calls_)[row].end > (*calls_)[best].end ? row : best;
  }
  std::vector<bool> is_kept(calls_->size());
  std::optional<std::pair<std::size_t, std::size_t>> overlap;
  std::optional<std::size_t> previous;
  for (const auto& [key, row] : longest) {
    const Interval call = (*calls_)[row];
    const Interval before = (*calls_)[previous.value_or(row)];
    const bool overlaps =
        previous && !is_blank_value(session->text(row)) && call.start < before.end &&
        key_of(*previous) == std::tuple(std::get<0>(key), std::get<1>(key), before.start);
    // A record that was sent again has a later time, and the same duration.
    is_kept[row] =
        !overlaps || !columns_->time_is_end || call.end - call.start != before.end - before.start;
    overlap =
        overlaps && is_kept[row] && !overlap ? std::pair(previous.value_or(row), row) : overlap;
    previous = row;
  }
  table_->leave_out(
      [&](std::size_t row) { return !is_kept[row] && !is_blank_value(session->text(row)); },
      "repeating a session (`columns.session: none` keeps such rows)");
  if (overlap) {
    table_->warn(
        fmt::format("lines {} and {} have one session at one site and time, and were taken as two "
                    "calls; `columns.session: none` says that this is right",
                    table_->place(overlap->first).line, table_->place(overlap->second).line));
  }
}

void TraceChecks::check_years(bool skip_invalid) const {
  const std::vector<long double> starts = sorted_starts();
  const long double median = starts[starts.size() / 2];
  const Interval bulk = around_median(starts, 10 * seconds_in_year);
  const bool in_seconds = !times_->has_start_unit() || seconds_in(times_->unit()) == 1;
  const bool are_unix_times =
      in_seconds && median >= 1e9 && median <= 4e9 && bulk.end - bulk.start < seconds_in_year;
  if (times_->has_timestamps() ? times_->times().cycle_days() > 0 : !are_unix_times) {
    return;
  }
  const auto strays_from = [&](long double gap) {
    const Interval usual = around_median(starts, gap);
    return [this, usual, gap](std::size_t row) {
      return (*calls_)[row].start < usual.start || (*calls_)[row].end > usual.end + gap;
    };
  };
  const auto describe = [&](std::size_t row) {
    return fmt::format("lasts from {} to {}, though the calls' median start is {}",
                       spell_time((*calls_)[row].start), spell_time((*calls_)[row].end),
                       spell_time(median));
  };
  const auto& rows = table_->rows();
  const auto are_few = [&](const auto& is_stray) {
    const auto count = std::ranges::count_if(rows, is_stray);
    return count > 0 && count <= std::max<std::ptrdiff_t>(2, std::ssize(rows) / 5);
  };
  if (const auto is_stray = strays_from(10 * seconds_in_year); are_few(is_stray) && skip_invalid) {
    table_->leave_out(is_stray, "over ten years from the others");
  } else if (are_few(is_stray)) {
    const std::size_t row = *std::ranges::find_if(rows, is_stray);
    throw InputError(table_->place(row),
                     fmt::format("this call {}{}", describe(row), advice_on_time("")));
  } else if (const auto is_far = strays_from(0.9L * seconds_in_year);
             std::ranges::any_of(rows, is_far)) {
    const std::size_t row = *std::ranges::find_if(rows, is_far);
    table_->warn(fmt::format("the call on line {} {}; its year may be wrong",
                             table_->place(row).line, describe(row)));
  }
}

/// The sign is that the rows are in order, forwards or backwards, but for a leap over most of a
/// cycle.
void TraceChecks::check_cycle() const {
  const int days = times_->times().cycle_days();
  const long double least_leap = (days == 365 ? 300 : days / 2.0L) * seconds_in_day;
  const auto& rows = table_->rows();
  std::array<std::size_t, 2> steps{};                 // forwards, and backwards
  std::array<std::optional<std::size_t>, 2> leaps{};  // the first row after one
  for (std::size_t i = 1; i < rows.size() && days > 0; ++i) {
    const long double step = (*calls_)[rows[i]].start - (*calls_)[rows[i - 1]].start;
    const std::size_t way = step < 0 ? 1 : 0;
    if (std::abs(step) > least_leap) {
      leaps.at(way) = leaps.at(way).value_or(rows[i]);
    } else if (step != 0) {
      ++steps.at(way);
    }
  }
  // Few traces pause for most of a year, so that sign holds in any order.
  const std::vector<long double> starts =
      days == 365 ? sorted_starts() : std::vector<long double>();
  const bool pauses = !starts.empty() &&
                      around_median(starts, least_leap) != Interval{starts.front(), starts.back()};
  const bool is_backwards = pauses || (steps[0] == 0 && steps[1] > 0 && !leaps[1]);
  auto leap = pauses || steps[1] == 0 ? leaps[1] : std::nullopt;
  leap = !leap && is_backwards ? leaps[0] : leap;
  if (leap) {
    const std::map<int, const char*> ends{{1, "midnight"},
                                          {7, "the end of a week"},
                                          {31, "the end of a month"},
                                          {365, "the end of a year"}};
    throw InputError(table_->place(*leap),
                     fmt::format("the times seem to pass {} here; give them whole dates, or name a "
                                 "column of dates by `columns.date`",
                                 ends.at(days)));
  }
}

/// Whether the starts of different days overlap, or fall only when a new day begins.
bool TraceChecks::restarts_each_day() const {
  const Column& days = *columns_->unused_date;
  std::map<std::string_view, Interval> by_day;
  bool falls_with_new_day = false;
  bool falls_within_day = false;
  std::size_t previous = table_->rows().front();
  for (const std::size_t row : table_->rows()) {
    const long double start = (*calls_)[row].start;
    Interval& range = by_day.try_emplace(days.text(row), Interval{start, start}).first->second;
    range = {std::min(range.start, start), std::max(range.end, start)};
    if (start < (*calls_)[previous].start) {
      (days.text(row) == days.text(previous) ? falls_within_day : falls_with_new_day) = true;
    }
    previous = row;
  }
  std::vector<Interval> ranges(by_day.size());
  std::ranges::transform(by_day, ranges.begin(), [](const auto& entry) { return entry.second; });
  std::ranges::sort(ranges, {}, &Interval::start);
  const bool overlap = std::ranges::adjacent_find(ranges, [](Interval a, Interval b) {
                         return b.start <= a.end;
                       }) != ranges.end();
  return ranges.back().end < 1e8 &&
         (overlap || (falls_with_new_day && !falls_within_day && ranges.back().end < 240'000));
}

/// A date that lost its format is a count of days since 1900. Beside durations in another unit,
/// calls then seem to last longer than the whole trace. Flows then lie close together.
bool TraceChecks::has_serial_dates() const {
  const std::vector<long double> starts = sorted_starts();
  const auto outlasts = [&](std::size_t row) {
    return (*calls_)[row].end - (*calls_)[row].start > starts.back() - starts.front();
  };
  const auto count = std::ranges::count_if(table_->rows(), outlasts);
  const bool are_squeezed = columns_->bytes != nullptr
                                ? starts.back() - starts.front() < 400
                                : count > 1 && 2 * count > std::ssize(starts);
  return starts.front() > 25'000 && starts.back() < 75'000 &&
         starts.front() != std::floor(starts.front()) && are_squeezed;
}

void TraceChecks::check_numbers() const {
  if (times_->has_timestamps()) {
    return;
  }
  if (columns_->unused_date != nullptr) {
    const std::string name = in_quotes(columns_->unused_date->heading.written);
    const char* const advice =
        "set `columns.date` to it, with a `time_format` such as '%H%M%S' for a clock's digits, or "
        "`start_unit` for a count";
    if (restarts_each_day()) {
      throw table_->csv().header_error(
          fmt::format("the starts seem to count from each day in {}; {}", name, advice));
    }
    table_->warn(
        fmt::format("the column {} was not used, since the starts are plain numbers; if they are "
                    "times of day, {}",
                    name, advice));
  }
  if (times_->has_start_unit()) {
    return;
  }
  if (has_serial_dates()) {
    throw table_->csv().header_error(
        "the starts look like a spreadsheet's day numbers; set `start_unit: d` and "
        "`duration_unit`, or else `start_unit: s`");
  }
  if (const long double first = span().start; first >= 1e11 && first < 1e19) {
    table_->warn(
        fmt::format("the starts look like Unix {}; the durations and `period_length` were taken in "
                    "that unit too, unless `start_unit` is set",
                    first < 1e14 ? "milliseconds" : "microseconds or nanoseconds"));
  }
}

void TraceChecks::check_durations(bool is_settled) const {
  std::size_t compared = 0;
  std::size_t differing = 0;
  std::size_t far_off = 0;
  std::string first;
  for (const std::size_t row : table_->rows()) {
    const Interval call = (*calls_)[row];
    const auto end = times_->stated_end(row);
    if (!end || *end < call.start) {
      continue;
    }
    const long double resolution = times_->resolution({call.start, *end});
    const auto [shorter, longer] = std::minmax({call.end - call.start, *end - call.start});
    compared += longer > resolution ? 1 : 0;
    if (longer - shorter <= resolution + longer / 50) {
      continue;
    }
    if (differing++ == 0) {
      first =
          fmt::format("on line {} the duration is {:.6g}, and the end comes {:.6g} after the start",
                      table_->place(row).line, static_cast<double>(call.end - call.start),
                      static_cast<double>(*end - call.start));
    }
    far_off += shorter > 0 && longer > 10 * shorter ? 1 : 0;
  }
  const std::string finding =
      fmt::format("duration and end disagree in {}: {}", counted(differing, "row"), first);
  if (2 * far_off > compared && !is_settled) {
    throw table_->csv().header_error(
        finding +
        "; set `duration_unit`, or say by `columns.end` or `columns.duration` which one counts");
  }
  if (differing > 0) {
    table_->warn(finding + "; the duration counts, unless `columns.end` is set");
  }
}

void TraceChecks::note_clock_changes() const {
  const Interval all = span();
  const TimeColumn& column = times_->times();
  if (!column.has_dates() || column.has_offsets() || column.cycle_days() > 0 || all.start < 1e8) {
    return;
  }
  for (const char* const name : {"Europe/Berlin", "America/New_York", "Australia/Sydney"}) {
    const auto zone = TimeZone::named(name);
    const auto in_utc = [&](long double time) {
      const auto instants = zone ? zone->instants({time}) : std::vector<long double>();
      return instants.empty() ? time : instants.front();
    };
    if (zone && zone->changes_between(in_utc(all.start), in_utc(all.end))) {
      table_->note(
          fmt::format("some zones, such as {}, changed their clocks during this trace; the times "
                      "were taken as UTC, unless `time_zone` is set",
                      name));
      return;
    }
  }
}

}  // namespace chromasim
