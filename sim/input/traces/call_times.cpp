#include "sim/input/traces/call_times.hpp"

#include <cmath>

#include "sim/input/numbers.hpp"
#include "sim/input/one_reading.hpp"
#include "sim/input/traces/date_order.hpp"
#include "sim/input/traces/durations.hpp"

namespace chromasim {
namespace {

std::optional<long double> unit_ratio(const std::string& unit, const std::string& base) {
  const auto own = seconds_in(unit);
  const auto other = seconds_in(base);
  return own && other ? std::optional(*own / *other) : std::nullopt;
}

/// Whether the column is missing, or all its values are like 9.50, which a clock could show.
bool may_be_hours_and_minutes(const Column* column) {
  const auto fits = [](const Field& field) {
    return field.text.size() >= 4 && field.text[field.text.size() - 3] == '.' &&
           Timestamp::parse(field.text, "%H.%M");
  };
  return column == nullptr || std::ranges::all_of(column->fields, fits);
}

}  // namespace

CallTimes::CallTimes(Table& table, const TraceColumns& columns, TimeOptions options)
    : table_(&table),
      columns_(columns),
      options_(std::move(options)),
      start_unit_(options_.start_unit.empty() ? time_unit_of(columns.time->heading)
                                              : options_.start_unit),
      form_(settle_form()),
      times_(table, *columns.time, columns.date, form_) {
  if (columns.end != nullptr) {
    ends_.emplace(table, *columns.end, columns.end_date, form_);
  }
  for (const Column* column :
       {columns.time, columns.duration != nullptr ? columns.duration : columns.end}) {
    const bool has_numbers = column != nullptr && !column->sample.empty() &&
                             NumberStyle::is_number(column->sample.front());
    table.learn_numbers(has_numbers ? column : nullptr);
  }
  std::vector<const Column*> dated{times_.dated_column(), ends_ ? ends_->dated_column() : nullptr};
  std::erase(dated, nullptr);
  order_ = options_.date_order ? *options_.date_order : infer_date_order(table, dated);
  settle_units();
  if (options_.zone && (!has_timestamps_ || times_.cycle_days() > 0)) {
    throw table.csv().header_error("`time_zone` needs times with their day, month and year");
  }
}

/// 9.50 is a decimal number, unless only the reading as a time of day fits all rows.
TimeColumn::Form CallTimes::settle_form() {
  TimeColumn::Form form{options_.time_format, seconds_in(start_unit_) ? start_unit_ : ""};
  if (!form.pattern.empty() || !start_unit_.empty() || !may_be_hours_and_minutes(columns_.time) ||
      !may_be_hours_and_minutes(columns_.end)) {
    return form;
  }
  const auto passes_midnight = [&](std::size_t row) {
    return parse_real(columns_.time->text(row)).value_or(0) >
           parse_real(columns_.end->text(row)).value_or(0) + 12;
  };
  if (columns_.end != nullptr && std::ranges::any_of(table_->rows(), passes_midnight)) {
    table_->note(
        "took the times as hours and minutes, since a call passes midnight; `period_length` is "
        "then in seconds");
    form.pattern = "%H.%M";
  } else {
    table_->warn(
        fmt::format("took times such as {} as decimal numbers, though none passes .59; for hours "
                    "and minutes set `time_format: '%H.%M'`, and else `start_unit`",
                    in_quotes(columns_.time->text(0))));
  }
  return form;
}

/// Where only one of two headings has a unit, both columns are in it.
void CallTimes::settle_units() {
  const auto& rows = table_->rows();
  const auto first = std::ranges::find_if(
      rows, [&](std::size_t row) { return NumberStyle::is_number(columns_.time->text(row)); });
  const bool has_numbers = first != rows.end() &&
                           (!times_.has_dates() || columns_.date != nullptr) &&
                           form_.pattern.empty();
  if (columns_.date != nullptr && has_numbers && !seconds_in(start_unit_)) {
    throw table_->error(
        *columns_.time, *first,
        "a time of day; for numbers set `start_unit`, or a `time_format` such as '%H%M%S'");
  }
  has_timestamps_ = times_.has_timestamps();
  if (!has_timestamps_ && has_numbers && !options_.start_unit.empty()) {
    const long double unit = seconds_in(start_unit_).value_or(1);
    has_timestamps_ = unit * table_->number(*columns_.time, *first) >= 1e8;  // Unix time
    start_scale_ = has_timestamps_ ? unit : 1;
  }
  unit_ = has_timestamps_ ? "s" : start_unit_;
  if (columns_.end != nullptr && !times_.has_timestamps()) {
    end_scale_ = unit_ratio(time_unit_of(columns_.end->heading), unit_).value_or(start_scale_);
  }
  if (columns_.duration != nullptr) {
    duration_unit_ = options_.duration_unit.empty() ? time_unit_of(columns_.duration->heading)
                                                    : options_.duration_unit;
    unit_ = unit_.empty() && !options_.duration_unit.empty() ? "s" : unit_;
    const bool share_a_unit = unit_.empty() || duration_unit_.empty() || unit_ == duration_unit_;
    duration_scale_ = share_a_unit ? 1 : unit_ratio(duration_unit_, unit_);
  }
}

std::optional<long double> CallTimes::read_duration(std::size_t row) const {
  const std::string_view text = columns_.duration->text(row);
  if (NumberStyle::is_number(text) && !duration_scale_) {
    throw InputError(table_->place(row),
                     fmt::format("the units {} and {} cannot be compared; set `start_unit` and "
                                 "`duration_unit` to ms, s, min, h or d",
                                 in_quotes(unit_), in_quotes(duration_unit_)));
  }
  if (duration_scale_ && NumberStyle::is_number(text)) {
    return *duration_scale_ * table_->number(*columns_.duration, row);
  }
  auto seconds = parse_duration(text);
  if (const auto sixtieths = parse_two_part_duration(text)) {
    seconds = *sixtieths * (duration_unit_.starts_with('h') ? 60 : 1);
  }
  return seconds ? std::optional(*seconds / seconds_in(unit_).value_or(1)) : std::nullopt;
}

/// Only timestamps are in a zone: a Unix time is in UTC.
std::vector<long double> CallTimes::instants(std::optional<ClockTime> time,
                                             long double scale) const {
  if (!time) {
    return {};
  }
  return options_.zone && times_.has_timestamps() ? options_.zone->instants(*time)
                                                  : std::vector{scale * time->utc()};
}

/// An end without a date of its own lies on the day of its start, or on the next.
std::optional<ClockTime> CallTimes::read_end(std::size_t row, ClockTime start) const {
  auto end = ends_ ? ends_->read(row, order_) : std::nullopt;
  if (!end || !ends_ || ends_->has_timestamps() != times_.has_timestamps()) {
    return std::nullopt;
  }
  const bool has_own_date =
      ends_->has_dates() && (columns_.end_date == nullptr || columns_.end_date != columns_.date);
  if (!times_.has_timestamps() || has_own_date) {
    return end;
  }
  end->value += ends_->has_dates() ? 0 : seconds_in_day * std::floor(start.value / seconds_in_day);
  end->offset = end->offset ? end->offset : start.offset;
  const long double length = end->utc() - start.utc();
  end->value += length < -seconds_in_day / 2 ? seconds_in_day : 0;
  end->value -= length >= seconds_in_day ? seconds_in_day : 0;
  return end;
}

std::optional<Interval> CallTimes::read(std::size_t row) {
  const auto time = times_.read(row, order_);
  std::vector<Interval> calls;
  for (const long double at : instants(time, start_scale_)) {
    if (columns_.duration == nullptr && columns_.end == nullptr) {
      calls.push_back({at, at});
    } else if (columns_.duration == nullptr) {
      for (const long double end :
           instants(read_end(row, time.value_or(ClockTime{})), end_scale_)) {
        calls.push_back({at, end});
      }
    } else if (const auto length = read_duration(row)) {
      calls.push_back(columns_.time_is_end ? Interval{at - *length, at}
                                           : Interval{at, at + *length});
    }
  }
  std::erase_if(calls, [](Interval call) { return call.end < call.start; });
  if (calls.empty()) {
    return std::nullopt;
  }
  const Interval call = calls.size() > 1 ? settle_repeated_hour(row, calls) : calls.front();
  previous_time_ = columns_.time_is_end ? call.end : call.start;
  return call;
}

Interval CallTimes::settle_repeated_hour(std::size_t row,
                                         const std::vector<Interval>& calls) const {
  if (options_.repeated_hour == RepeatedHour::file_order) {
    const auto is_in_order = [&](Interval call) {
      return !previous_time_ || (columns_.time_is_end ? call.end : call.start) >= *previous_time_;
    };
    const auto found = std::ranges::find_if(calls, is_in_order);
    return found != calls.end() ? *found : calls.back();
  }
  if (options_.repeated_hour) {
    return options_.repeated_hour == RepeatedHour::first ? calls.front() : calls.back();
  }
  const auto reading = [](Interval call, const char* key) {
    return Candidate<Interval>{
        call, fmt::format("repeated_hour: {}", key),
        fmt::format("{} to {} UTC", spell_time(call.start), spell_time(call.end))};
  };
  return one_reading<Interval>(
      {reading(calls.front(), "first"),
       reading(calls.back(), "second"),
       {calls.front(), "repeated_hour: file-order", "the first, until the rows' times step back"}},
      table_->place(row), "the clocks were put back, and showed this time twice");
}

InputError CallTimes::error(std::size_t row) const {
  const auto time = times_.read(row, order_);
  if (!time || instants(time, 1).empty()) {
    return times_.error(row, order_);
  }
  const bool has_duration = columns_.duration != nullptr;
  if (!has_duration && ends_ && instants(read_end(row, *time), 1).empty()) {
    return ends_->error(row, order_);
  }
  const Column& column = has_duration ? *columns_.duration : *columns_.end;
  const bool is_lost_anyway = !table_->is_short(row) && (is_blank_value(column.text(row)) ||
                                                         (has_duration && read_duration(row)));
  const char* const expected = has_duration
                                   ? "a duration that is not negative, as a number or h:mm:ss"
                                   : "an end after the start";
  return InputError{table_->error(column, row, expected).what() +
                    (is_lost_anyway ? advice_on_time("") : "")};
}

std::optional<long double> CallTimes::stated_end(std::size_t row) const {
  try {
    const auto time =
        columns_.duration != nullptr && ends_ ? times_.read(row, order_) : std::nullopt;
    const auto ends = instants(time ? read_end(row, *time) : std::nullopt, end_scale_);
    return ends.size() == 1 ? std::optional(ends.front()) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;  // the end is only a check
  }
}

long double CallTimes::resolution(Interval call) const {
  const auto are_whole = [&](long double step) {
    return std::fmod(call.start, step) == 0 && std::fmod(call.end, step) == 0;
  };
  const long double of_duration =
      columns_.duration->content == Column::Content::number ? duration_scale_.value_or(1) : 1;
  return has_timestamps_ && are_whole(60)
             ? 60
             : std::max<long double>(are_whole(1) ? 1 : 0, of_duration);
}

void CallTimes::describe() const {
  const std::string numbers = start_unit_.empty() ? "numbers" : start_unit_;
  table_->use_as(columns_.time_is_end ? "end" : "start", columns_.time,
                 times_.has_timestamps() ? "timestamps" : numbers);
  table_->use_as("date", columns_.date);
  if (columns_.duration != nullptr) {
    const auto has_any = [&](auto test) {
      return std::ranges::any_of(columns_.duration->fields, test, &Field::text);
    };
    const bool has_two_parts =
        has_any([](std::string_view text) { return parse_two_part_duration(text).has_value(); });
    std::string form = duration_unit_.empty() ? unit_ : duration_unit_;
    if (!has_any(NumberStyle::is_number)) {
      const char* const two_parts = duration_unit_.starts_with('h') ? "h:mm" : "m:ss";
      form = has_two_parts ? two_parts : "h:mm:ss";
    }
    table_->use_as("duration", columns_.duration, form.empty() ? "the unit of the starts" : form);
    if (has_two_parts && duration_unit_.empty()) {
      table_->note("took the durations as m:ss; for h:mm, set `duration_unit: h`");
    }
  } else if (ends_ && ends_->has_offsets() != times_.has_offsets() && !options_.zone &&
             (ends_->has_offsets() || ends_->has_dates())) {
    table_->warn(
        "only one of start and end has a time zone, so the other was taken as UTC; `time_zone` "
        "names another");
  }
  table_->use_as("end", columns_.end, columns_.duration != nullptr ? "as a check" : "");
  table_->use_as("its date", columns_.end_date != columns_.date ? columns_.end_date : nullptr);
}

}  // namespace chromasim
