#include "sim/input/traces/timestamps.hpp"

#include <chrono>
#include <clocale>
#include <ctime>
#include <memory>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "chromasim/parameters.hpp"

namespace chromasim {
namespace {

/// Takes pieces off the front of lower-case text.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }

  bool skip(std::string_view word) {
    const bool found = rest_.starts_with(word);
    rest_.remove_prefix(found ? word.size() : 0);
    return found;
  }

  /// Returns the first that it skipped, or 0.
  char skip_any(std::string_view letters) {
    const std::size_t count = std::min(rest_.find_first_not_of(letters), rest_.size());
    const char first = count > 0 ? rest_.front() : '\0';
    rest_.remove_prefix(count);
    return first;
  }

  /// Negative if no digit follows.
  int number(std::size_t most_digits) {
    const std::size_t before = rest_.size();
    int value = 0;
    while (before - rest_.size() < most_digits && at_digit()) {
      value = 10 * value + take_digit();
    }
    digits_ = before - rest_.size();
    return digits_ > 0 ? value : -1;
  }
  /// Of the latest number.
  [[nodiscard]] std::size_t digits() const { return digits_; }

  long double fraction() {
    long double value = 0;
    long double unit = 1;
    for (const bool has_one = skip(".") || skip(","); has_one && at_digit();) {
      unit /= 10;
      value += unit * take_digit();
    }
    return value;
  }

  /// From 1, or 0 if no English month follows.
  int month_name() {
    constexpr std::array months{"january",   "february", "march",    "april",
                                "may",       "june",     "july",     "august",
                                "september", "october",  "november", "december"};
    for (std::size_t i = 0; i < months.size(); ++i) {
      if (skip(months.at(i)) || skip(std::string_view(months.at(i)).substr(0, 3))) {
        return static_cast<int>(i) + 1;
      }
    }
    return 0;
  }

 private:
  [[nodiscard]] bool at_digit() const { return !done() && rest_[0] >= '0' && rest_[0] <= '9'; }
  int take_digit() {
    const int digit = rest_.front() - '0';
    rest_.remove_prefix(1);
    return digit;
  }

  std::string_view rest_;
  std::size_t digits_ = 0;
};

int full_year(int two_digits) {
  return two_digits + (two_digits < 69 ? 2000 : 1900);
}

bool take_date(Scanner& scanner, Timestamp& stamp) {
  std::array<int, 3> parts{};
  std::optional<std::size_t> named;
  bool year_first = false;
  char mark = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    mark = i > 0 ? scanner.skip_any("-/., ") : mark;
    parts.at(i) = i < 2 ? scanner.month_name() : 0;
    if (parts.at(i) > 0) {
      named = i;
    } else if (parts.at(i) = scanner.number(4); parts.at(i) < 0 || (i > 0 && mark == 0)) {
      return false;
    }
    year_first |= i == 0 && !named && scanner.digits() == 4;
  }
  stamp.has_date = true;
  if (year_first) {
    stamp.date = parts;
    return true;
  }
  const bool short_year = scanner.digits() == 2;
  if (short_year ? mark == '-' && !named : scanner.digits() != 4) {
    return false;  // in 24-03-05 even the year is in doubt
  }
  stamp.date = {parts[2], parts[0], parts[1]};
  if (short_year) {
    stamp.date[0] = full_year(parts[2]);
    stamp.year_first_date = {full_year(parts[0]), parts[1], parts[2]};
  }
  if (named == 1 || (!named && mark == '.')) {
    std::swap(stamp.date[1], stamp.date[2]);
  } else {
    stamp.order_is_open = !named;
  }
  return true;
}

bool take_zone(Scanner& scanner, Timestamp& stamp) {
  stamp.has_zone = scanner.skip("z") || scanner.skip("utc") || scanner.skip("gmt");
  const bool behind = scanner.skip("-");
  if (!behind && !scanner.skip("+")) {
    return true;
  }
  const int hours = scanner.number(2);
  scanner.skip(":");
  const int minutes = std::max(scanner.number(2), 0);
  stamp.has_zone = true;
  stamp.time_of_day += (behind ? 60 : -60) * (60 * hours + minutes);
  return hours >= 0 && hours < 24 && minutes < 60;
}

bool take_time(Scanner& scanner, Timestamp& stamp) {
  int hours = scanner.number(2);
  const int minutes = scanner.skip(":") ? scanner.number(2) : -1;
  const bool has_seconds = scanner.skip(":");
  const int seconds = has_seconds ? scanner.number(2) : 0;
  const long double fraction = has_seconds ? scanner.fraction() : 0;
  if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59 || seconds < 0 || seconds > 60) {
    return false;
  }
  scanner.skip_any(" \xE2\x80\xAF");  // spreadsheets put a narrow space before AM
  if (const bool late = scanner.skip("pm"); late || scanner.skip("am")) {
    if (hours > 12) {
      return false;
    }
    hours = hours % 12 + (late ? 12 : 0);
    scanner.skip_any(" ");
  }
  stamp.has_time = true;
  stamp.time_of_day = 3600 * hours + 60 * minutes + seconds + fraction;
  return take_zone(scanner, stamp);
}

}  // namespace

std::optional<Timestamp> Timestamp::parse(std::string_view text) {
  const std::string folded = fold_name(text);
  Scanner scanner(folded);
  Timestamp stamp;
  const bool time_only = folded.find(':') <= 2;
  if (!time_only && !take_date(scanner, stamp)) {
    return std::nullopt;
  }
  if (time_only || scanner.skip_any("t, ") != 0) {
    if (!take_time(scanner, stamp)) {
      return std::nullopt;
    }
  }
  if (stamp.has_time && stamp.date == std::array{1899, 12, 30}) {  // a spreadsheet's "no date"
    stamp.has_date = false;
    stamp.date = Timestamp().date;
  }
  return scanner.done() ? std::optional(stamp) : std::nullopt;
}

std::optional<Timestamp> Timestamp::parse_compact(std::string_view text) {
  const auto is_digits = [](std::string_view part) {
    return part.find_first_not_of("0123456789") == std::string_view::npos;
  };
  if (text.size() < 8 || !is_digits(text.substr(0, 8)) || text.substr(0, 4) < "1980" ||
      text.substr(0, 4) > "2099") {
    return std::nullopt;
  }
  std::string spelled =
      fmt::format("{}-{}-{}", text.substr(0, 4), text.substr(4, 2), text.substr(6, 2));
  if (text.size() > 8) {
    text.remove_prefix(text.find_first_of("T _-") == 8 ? 9 : 8);
    const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    if (digits != 4 && digits != 6) {
      return std::nullopt;
    }
    spelled += fmt::format(" {}:{}{}{}", text.substr(0, 2), text.substr(2, 2),
                           digits == 6 ? ":" : "", text.substr(4));
  }
  const auto stamp = parse(spelled);
  return stamp && stamp->seconds(DateOrder::day_first) ? stamp : std::nullopt;
}

std::optional<Timestamp> Timestamp::parse(std::string_view text, const std::string& pattern) {
  const std::unique_ptr<std::remove_pointer_t<locale_t>, decltype(&freelocale)> english(
      newlocale(LC_ALL_MASK, "C", nullptr), freelocale);
  const std::string whole(text);
  const std::size_t decimals = pattern.find("%f");
  constexpr int unset = -10'000;
  std::tm parts{};
  parts.tm_year = 70;
  parts.tm_gmtoff = unset;
  const char* rest =
      strptime_l(whole.c_str(), pattern.substr(0, decimals).c_str(), &parts, english.get());
  long double fraction = 0;
  if (rest != nullptr && decimals != std::string::npos) {
    for (long double unit = 10; *rest >= '0' && *rest <= '9'; ++rest) {
      fraction += (*rest - '0') / std::exchange(unit, unit * 10);
    }
    rest = strptime_l(rest, pattern.substr(decimals + 2).c_str(), &parts, english.get());
  }
  if (rest == nullptr || *rest != '\0') {
    return std::nullopt;
  }
  Timestamp stamp;
  stamp.has_date = parts.tm_mday > 0;
  stamp.has_time = true;
  stamp.has_zone = parts.tm_gmtoff != unset;
  stamp.date = {1900 + parts.tm_year, parts.tm_mon + 1, std::max(parts.tm_mday, 1)};
  stamp.time_of_day = 3600 * parts.tm_hour + 60 * parts.tm_min + parts.tm_sec + fraction -
                      (stamp.has_zone ? parts.tm_gmtoff : 0);
  return stamp;
}

std::optional<double> parse_two_part_duration(std::string_view text) {
  Scanner scanner(text);
  const int wholes = scanner.number(6);
  const int sixtieths = scanner.skip(":") ? scanner.number(2) : -1;
  const bool valid = wholes >= 0 && sixtieths >= 0 && sixtieths < 60 && scanner.digits() == 2;
  const long double total = 60.0L * wholes + sixtieths + scanner.fraction();
  return valid && scanner.done() ? std::optional(static_cast<double>(total)) : std::nullopt;
}

std::optional<long double> Timestamp::seconds(DateOrder order) const {
  namespace chrono = std::chrono;
  const bool swapped = order_is_open && order == DateOrder::day_first;
  const int month = date[swapped ? 2 : 1];
  const int day = date[swapped ? 1 : 2];
  const chrono::year_month_day when = chrono::year(date[0]) / month / day;
  if (month > 12 || day > 31 || !when.ok()) {
    return std::nullopt;
  }
  return 86400.0L * chrono::sys_days(when).time_since_epoch().count() + time_of_day;
}

std::optional<double> parse_clock_duration(std::string_view text) {
  Scanner scanner(text);
  int hours = scanner.number(6);
  if (hours >= 0 && (scanner.skip(" days ") || scanner.skip(" day "))) {  // as pandas writes them
    const int rest = scanner.number(2);
    hours = rest < 0 ? rest : 24 * hours + rest;
  }
  const int minutes = scanner.skip(":") ? scanner.number(2) : -1;
  const int seconds = scanner.skip(":") ? scanner.number(2) : -1;
  const long double total = 3600.0L * hours + 60 * minutes + seconds + scanner.fraction();
  const bool valid = hours >= 0 && minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 60;
  return valid && scanner.done() ? std::optional(static_cast<double>(total)) : std::nullopt;
}

}  // namespace chromasim
