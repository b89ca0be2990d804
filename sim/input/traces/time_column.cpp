#include "sim/input/traces/time_column.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"

namespace chromasim {

std::optional<long double> seconds_in(std::string unit) {
  unit.erase(0, unit.starts_with("in") ? 2 : 0);  // as in "duration (in minutes)"

  const std::vector<std::pair<std::vector<std::string>, long double>> units = {
      {{"s", "sec", "secs", "second", "seconds", "sekunden", "secondes", "segundos", "secondi"}, 1},
      {{"ms", "msec", "millis", "milliseconds"}, 1e-3L},
      {{"us", "µs", "μs", "microseconds"}, 1e-6L},
      {{"ns", "nanoseconds"}, 1e-9L},
      {{"m", "min", "mins", "minute", "minutes", "minuten", "minutos", "minuti"}, 60},
      {{"h", "hr", "hrs", "hour", "hours", "std", "stunden", "heures", "horas", "ore", "uren"},
       3600},
      {{"d", "day", "days"}, 86400}};
  for (const auto& [names, seconds] : units) {
    if (std::find(names.begin(), names.end(), unit) != names.end()) {
      return seconds;
    }
  }
  return std::nullopt;
}

std::string time_unit_of(const Heading& heading) {
  if (!heading.unit.empty() || heading.words.size() < 2) {
    return heading.unit;
  }
  // A letter counts only at the end, and `min` at the start stands for the least.
  const auto is_unit = [&](const std::string& word) {
    const bool is_last = &word == &heading.words.back();
    const bool is_first = &word == &heading.words.front();
    return seconds_in(word) && !word.starts_with("day") &&
           (is_last || word.size() > (is_first ? 3 : 1));
  };
  const auto found = std::find_if(heading.words.rbegin(), heading.words.rend(), is_unit);
  return found != heading.words.rend() ? *found : "";
}

std::optional<long double> parse_worded_duration(std::string_view text) {
  if (text.find_first_of("hmsdHMSD") == std::string_view::npos) {
    return std::nullopt;
  }
  const std::string folded = fold_name(text);
  std::string_view rest = folded;
  rest.remove_prefix(rest.starts_with("pt") ? 2 : 0);
  const auto take = [&](std::string_view letters) {
    const std::string_view taken = rest.substr(0, rest.find_first_not_of(letters));
    rest = trimmed(rest.substr(taken.size()));
    return taken;
  };
  long double seconds = 0;
  while (!rest.empty()) {
    const auto number = parse_real(take("0123456789."));
    const auto unit = seconds_in(std::string(take("abcdefghijklmnopqrstuvwxyz")));
    if (!number || !unit) {
      return std::nullopt;
    }
    seconds += *number * *unit;
    take(",:");
  }
  return seconds;
}

std::string advice_on_time(std::string_view text) {
  if (is_blank_value(text) || text.starts_with('-') || text.starts_with("0000")) {
    return "; `skip_invalid: true` leaves such rows out";
  }
  return "; `time_format` takes the pattern of a column of unusual times, such as '%d.%m.%Y %Hh%M'";
}

TimeColumn::TimeColumn(const Csv& csv, Source times, std::optional<Source> dates, Form form)
    : csv_(&csv), times_(times), dates_(dates), form_(std::move(form)) {
  const auto is_in_pattern = [&](const char* code) {
    return form_.pattern.find(code) != std::string::npos;
  };
  pattern_has_dates_ = std::ranges::any_of(std::array{"%d", "%e", "%j", "%F", "%D"}, is_in_pattern);
  for (std::size_t row = 0; row < times_.fields->size() && !first_; ++row) {
    first_ = stamp(row);
    first_text_ = (*times_.fields)[row].text;
    if (!first_ && form_.pattern.empty() && NumberStyle::is_number(first_text_)) {
      break;
    }
  }
}

const std::vector<Field>* TimeColumn::dated_fields() const {
  if (pattern_has_dates_ || !has_dates()) {
    return nullptr;
  }
  return dates_ ? dates_->fields : times_.fields;
}

std::optional<Timestamp> TimeColumn::stamp(std::size_t row) const {
  const std::string_view text = (*times_.fields)[row].text;
  if (form_.pattern.empty()) {
    const auto usual = Timestamp::parse(text);
    return usual || !form_.unit.empty() || text.size() < 12 ? usual
                                                            : Timestamp::parse_compact(text);
  }
  const bool joins = dates_ && pattern_has_dates_;
  return Timestamp::parse(
      joins ? fmt::format("{} {}", (*dates_->fields)[row].text, text) : std::string(text),
      form_.pattern);
}

/// A date, or the number of a day.
std::optional<long double> TimeColumn::midnight(std::size_t row, DateOrder order) const {
  if (!dates_ || pattern_has_dates_) {
    return 0;
  }
  const std::string_view text = (*dates_->fields)[row].text;
  auto date = Timestamp::parse(text);
  date = date ? date : Timestamp::parse_compact(text);
  if (date && date->has_date) {
    date->time_of_day = 0;
    return date->seconds(order);
  }
  const auto day = parse_count(text);
  if (!day || *day >= 100'000) {
    return std::nullopt;
  }
  constexpr std::uint64_t serial_of_1970 = 25'569;  // as spreadsheets count days
  return 86400.0L * (*day >= serial_of_1970 ? *day - serial_of_1970 : *day);
}

std::optional<long double> TimeColumn::read(std::size_t row, const NumberStyle& style,
                                            DateOrder order) const {
  const Field& field = (*times_.fields)[row];
  const auto day = midnight(row, order);
  if (!day) {
    return std::nullopt;
  }
  if (!first_) {
    if (!form_.pattern.empty() || !NumberStyle::is_number(field.text)) {
      return std::nullopt;
    }
    const long double number = style.read(*csv_, times_.column, field);
    return dates_ ? *day + number * seconds_in(form_.unit).value_or(1) : number;
  }
  const auto own = stamp(row);
  const auto seconds = own ? own->seconds(order) : std::nullopt;
  if (own && (own->has_date != first_->has_date || own->has_zone != first_->has_zone)) {
    throw csv_->error(times_.column, field, "a time in the form of " + in_quotes(first_text_));
  }
  return seconds ? std::optional(*seconds + (first_->has_date ? 0 : *day)) : std::nullopt;
}

InputError TimeColumn::error(std::size_t row, DateOrder order) const {
  const bool in_date = dates_ && !midnight(row, order);
  const Source& source = in_date ? *dates_ : times_;
  const Field& field = (*source.fields)[row];
  std::string expected =
      first_ ? "a time in the form of " + in_quotes(first_text_) : "a number or a timestamp";
  if (in_date || stamp(row)) {
    expected = "a day that exists";
  } else if (!form_.pattern.empty()) {
    expected = "a time that fits the `time_format` " + in_quotes(form_.pattern);
  }
  return InputError{csv_->error(source.column, field, expected).what() +
                    advice_on_time(field.text)};
}

}  // namespace chromasim
