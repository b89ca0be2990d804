#include "sim/input/traces/time_column.hpp"

#include <algorithm>

#include "sim/input/numbers.hpp"
#include "sim/input/traces/durations.hpp"

namespace chromasim {

std::string advice_on_time(std::string_view text) {
  if (is_blank_value(text) || text.starts_with('-') || text.starts_with("0000")) {
    return "; `skip_invalid: true` leaves such rows out";
  }
  return "; `time_format` takes the pattern of a column of unusual times, such as '%d.%m.%Y %Hh%M'";
}

TimeColumn::TimeColumn(const Table& table, const Column& times, const Column* dates, Form form)
    : table_(&table),
      times_(&times),
      dates_(dates),
      form_(std::move(form)),
      pattern_has_dates_(pattern_has("%d %e %j %F %D")) {
  for (const std::size_t row : table.rows()) {
    first_ = stamp(row);
    first_text_ = times.text(row);
    if (first_ || (form_.pattern.empty() && NumberStyle::is_number(first_text_))) {
      break;
    }
  }
}

bool TimeColumn::pattern_has(std::string_view codes) const {
  return std::ranges::any_of(words_in(codes), [&](std::string_view code) {
    return form_.pattern.find(code) != std::string::npos;
  });
}

int TimeColumn::cycle_days() const {
  if (!has_dates()) {
    return first_ ? 1 : 0;
  }
  if (form_.pattern.empty() || pattern_has("%Y %y %F %D %c %x") ||
      (dates_ != nullptr && !pattern_has_dates_)) {
    return 0;
  }
  if (pattern_has("%m %b %B %h %j")) {
    return 365;
  }
  return pattern_has_dates_ ? 31 : 7;
}

const Column* TimeColumn::dated_column() const {
  if (pattern_has_dates_ || !has_dates()) {
    return nullptr;
  }
  return dates_ != nullptr ? dates_ : times_;
}

std::optional<Timestamp> TimeColumn::stamp(std::size_t row) const {
  const std::string_view text = times_->text(row);
  if (form_.pattern.empty()) {
    const auto usual = Timestamp::parse(text);
    return usual || !form_.unit.empty() || text.size() < 12 ? usual
                                                            : Timestamp::parse_compact(text);
  }
  const bool joins = dates_ != nullptr && pattern_has_dates_;
  return Timestamp::parse(joins ? fmt::format("{} {}", dates_->text(row), text) : std::string(text),
                          form_.pattern);
}

/// From a date, or the number of a day. It is 0 without a column of dates.
std::optional<std::int64_t> TimeColumn::day_apart(std::size_t row, DateOrder order) const {
  if (dates_ == nullptr || pattern_has_dates_) {
    return 0;
  }
  auto date = Timestamp::parse(dates_->text(row));
  date = date ? date : Timestamp::parse_compact(dates_->text(row));
  if (date && date->has_date) {
    return date->day(order);
  }
  const auto day = parse_count(dates_->text(row));
  if (!day || *day >= 100'000) {
    return std::nullopt;
  }
  constexpr std::uint64_t serial_of_1970 = 25'569;  // as spreadsheets count days
  return *day >= serial_of_1970 ? *day - serial_of_1970 : *day;
}

std::optional<ClockTime> TimeColumn::read(std::size_t row, DateOrder order) const {
  auto day = day_apart(row, order);
  if (!day) {
    return std::nullopt;
  }
  if (!first_) {
    if (!form_.pattern.empty() || !NumberStyle::is_number(times_->text(row))) {
      return std::nullopt;
    }
    const long double unit = dates_ != nullptr ? seconds_in(form_.unit).value_or(1) : 1;
    return ClockTime{seconds_in_day * *day + unit * table_->number(*times_, row)};
  }
  const auto own = stamp(row);
  if (!own) {
    return std::nullopt;
  }
  if (own->has_date != first_->has_date || own->offset.has_value() != has_offsets()) {
    throw table_->error(*times_, row, "a time in the form of " + in_quotes(first_text_));
  }
  const bool is_weekday_beside_date =
      dates_ != nullptr && !pattern_has_dates_ && !form_.pattern.empty();
  day = own->has_date && !is_weekday_beside_date ? own->day(order) : day;
  return day ? std::optional(ClockTime{seconds_in_day * *day + own->time_of_day, own->offset})
             : std::nullopt;
}

InputError TimeColumn::error(std::size_t row, DateOrder order) const {
  const bool in_date = !day_apart(row, order);
  const Column& column = in_date ? *dates_ : *times_;
  std::string expected =
      first_ ? "a time in the form of " + in_quotes(first_text_) : "a number or a timestamp";
  std::string advice = advice_on_time(column.text(row));
  if (read(row, order)) {
    expected = "a time that the clocks of `time_zone` did not skip";
    advice = advice_on_time("");
  } else if (in_date || stamp(row)) {
    expected = "a day that exists";
  } else if (!form_.pattern.empty()) {
    expected = "a time that fits the `time_format` " + in_quotes(form_.pattern);
  }
  return InputError{table_->error(column, row, expected).what() +
                    (table_->is_short(row) ? "" : advice)};
}

}  // namespace chromasim
