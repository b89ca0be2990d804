#include "sim/input/traces/timestamps.hpp"

#include <algorithm>
#include <clocale>
#include <cmath>
#include <ctime>
#include <memory>

#include <absl/time/civil_time.h>
#include <absl/time/time.h>
#include <boost/algorithm/string/replace.hpp>
#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/input/heading.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

constexpr std::string_view decimal_digits = "0123456789";
constexpr absl::CivilDay unix_epoch(1970, 1, 1);

/// `strptime` with English names. It returns the rest of the text, or null.
const char* scan_time(const char* text, const char* pattern, std::tm& parts) {
  const std::unique_ptr<std::remove_pointer_t<locale_t>, decltype(&freelocale)> english(
      newlocale(LC_ALL_MASK, "C", nullptr), freelocale);
  return text != nullptr ? strptime_l(text, pattern, &parts, english.get()) : nullptr;
}

/// Takes the digits that follow a decimal mark.
long double take_decimals(const char*& rest) {
  long double fraction = 0;
  for (long double unit = 10; *rest >= '0' && *rest <= '9'; ++rest) {
    fraction += (*rest - '0') / std::exchange(unit, unit * 10);
  }
  return fraction;
}

std::optional<std::int64_t> day_number(const std::tm& parts) {
  const absl::CivilDay day(1900 + parts.tm_year, parts.tm_mon + 1, parts.tm_mday);
  return day.day() == parts.tm_mday ? std::optional(day - unix_epoch) : std::nullopt;
}

/// The fields of a date: `Y` is four digits, `n` one or two, and `b` a word.
struct DateShape {
  std::string_view fields;
  /// By `DateOrder`. Where one is null, the first stands for it.
  std::array<const char*, 3> patterns;
};

constexpr std::array date_shapes{DateShape{"Ynn", {"%Y %m %d"}},
                                 DateShape{"Ybn", {"%Y %b %d"}},
                                 DateShape{"nnY", {"%d %m %Y", "%m %d %Y"}},
                                 DateShape{"nbY", {"%d %b %Y"}},
                                 DateShape{"bnY", {"%b %d %Y"}},
                                 DateShape{"nnn", {"%d %m %y", "%m %d %y", "%y %m %d"}},
                                 DateShape{"nbn", {"%d %b %y", nullptr, "%y %b %d"}},
                                 DateShape{"bnn", {"%b %d %y"}}};

std::string shape_of(const std::vector<std::string_view>& fields) {
  std::string shape;
  for (const std::string_view field : fields) {
    if (field.find_first_not_of(decimal_digits) != std::string_view::npos) {
      shape += 'b';
    } else {
      shape += field.size() > 2 ? 'Y' : 'n';
      shape += field.size() == 3 || field.size() > 4 ? "?" : "";
    }
  }
  return shape;
}

bool read_date(std::string_view text, Timestamp& stamp) {
  std::string spaced(text);
  std::ranges::replace_if(
      spaced,
      [](char letter) { return std::string_view("-/.,").find(letter) != std::string_view::npos; },
      ' ');
  const std::vector<std::string_view> fields = words_in(spaced);
  const auto* const shape = std::ranges::find(date_shapes, shape_of(fields), &DateShape::fields);
  if (shape == date_shapes.end() || spaced.front() == ' ') {
    return false;
  }
  const bool has_word = shape->fields.find('b') != std::string_view::npos;
  stamp.has_short_year = shape->fields.find('Y') == std::string_view::npos;
  if (stamp.has_short_year &&
      (fields[2].size() != 2 || (!has_word && text.find('-') != std::string_view::npos))) {
    return false;  // in 24-03-05 no custom tells where the year stands
  }
  for (std::size_t order = 0; order < stamp.days.size(); ++order) {
    std::tm parts{};
    const char* const pattern = shape->patterns.at(order);
    const char* const rest =
        pattern != nullptr ? scan_time(spaced.c_str(), pattern, parts) : nullptr;
    stamp.days.at(order) =
        rest != nullptr && trimmed(rest).empty() ? day_number(parts) : std::nullopt;
    stamp.days.at(order) = pattern != nullptr ? stamp.days.at(order) : stamp.days[0];
  }
  stamp.has_date = true;
  stamp.is_dotted = text.find('.') != std::string_view::npos;
  return !has_word || stamp.days[0] || stamp.days[2];
}

/// Such as `z`, `+01:00` or `gmt-8`; or nothing.
bool read_offset(std::string_view text, Timestamp& stamp) {
  for (const std::string_view name : {"z", "utc", "gmt"}) {
    if (text.starts_with(name)) {
      text.remove_prefix(name.size());
      stamp.offset = 0;
    }
  }
  if (text.empty()) {
    return true;
  }
  std::string padded(text);
  padded.insert(1, std::min(text.find(':'), text.size()) == 2 ? "0" : "");
  absl::Time midnight;
  const bool is_valid = absl::ParseTime("%Ez", padded, &midnight, nullptr);
  stamp.offset = -absl::ToUnixSeconds(midnight);
  return is_valid && (text.front() == '+' || text.front() == '-');
}

bool read_clock(std::string text, Timestamp& stamp) {
  boost::replace_all(text, "\u202F", " ");  // spreadsheets put a narrow space before AM
  std::tm parts{};
  const char* rest = scan_time(text.c_str(), "%H:%M", parts);
  if (const char* const after = scan_time(rest, ":%S", parts)) {
    rest = after;
    stamp.time_of_day = *rest == '.' || *rest == ',' ? take_decimals(++rest) : 0;
  }
  std::string_view suffix = rest != nullptr ? trimmed(rest) : "?";
  if ((suffix.starts_with("am") || suffix.starts_with("pm")) && parts.tm_hour <= 12) {
    parts.tm_hour = parts.tm_hour % 12 + (suffix.front() == 'p' ? 12 : 0);
    suffix = trimmed(suffix.substr(2));
  }
  stamp.has_time = true;
  stamp.time_of_day += 3600 * parts.tm_hour + 60 * parts.tm_min + parts.tm_sec;
  return read_offset(suffix, stamp);
}

}  // namespace

std::optional<Timestamp> Timestamp::parse(std::string_view text) {
  constexpr std::size_t longest = 100;
  if (text.size() > longest) {
    return std::nullopt;
  }
  const std::string folded = fold_name(text);
  const std::size_t colon = folded.find(':');
  const std::size_t clock = colon == std::string::npos
                                ? folded.size()
                                : folded.substr(0, colon).find_last_not_of(decimal_digits) + 1;
  std::string_view date = std::string_view(folded).substr(0, clock);
  date = clock < folded.size() ? date.substr(0, date.find_last_not_of("t, ") + 1) : date;
  Timestamp stamp;
  if ((colon == std::string::npos || clock > 0) && !read_date(date, stamp)) {
    return std::nullopt;
  }
  if (clock < folded.size() && (date.size() == clock) == (clock == 0) &&
      !read_clock(folded.substr(clock), stamp)) {
    return std::nullopt;
  }
  if (stamp.has_time && stamp.days[0] == absl::CivilDay(1899, 12, 30) - unix_epoch) {
    stamp.has_date = false;  // a spreadsheet's "no date"
    stamp.days = Timestamp().days;
  }
  return stamp.has_time || clock == folded.size() ? std::optional(stamp) : std::nullopt;
}

std::optional<Timestamp> Timestamp::parse_compact(std::string_view text) {
  if (text.size() < 8 || text.find_first_not_of(decimal_digits) < 8 || text.substr(0, 4) < "1980" ||
      text.substr(0, 4) > "2099") {
    return std::nullopt;
  }
  std::string spelled =
      fmt::format("{}-{}-{}", text.substr(0, 4), text.substr(4, 2), text.substr(6, 2));
  if (text.size() > 8) {
    text.remove_prefix(text.find_first_of("T _-") == 8 ? 9 : 8);
    const std::size_t digits = std::min(text.find_first_not_of(decimal_digits), text.size());
    if (digits != 4 && digits != 6) {
      return std::nullopt;
    }
    spelled += fmt::format(" {}:{}{}{}", text.substr(0, 2), text.substr(2, 2),
                           digits == 6 ? ":" : "", text.substr(4));
  }
  const auto stamp = parse(spelled);
  return stamp && stamp->days[0] ? stamp : std::nullopt;
}

std::optional<Timestamp> Timestamp::parse(std::string_view text, const std::string& pattern) {
  const std::string whole(text);
  const std::size_t decimals = pattern.find("%f");
  constexpr int unset = -100'000;
  std::tm parts{};
  parts.tm_year = 70;
  parts.tm_wday = unset;
  parts.tm_gmtoff = unset;
  Timestamp stamp;
  const char* rest = scan_time(whole.c_str(), pattern.substr(0, decimals).c_str(), parts);
  if (rest != nullptr && decimals != std::string::npos) {
    stamp.time_of_day = take_decimals(rest);
    rest = scan_time(rest, pattern.substr(decimals + 2).c_str(), parts);
  }
  if (rest == nullptr || *rest != '\0') {
    return std::nullopt;
  }
  if (parts.tm_mday == 0 && parts.tm_wday != unset && parts.tm_year == 70 && parts.tm_mon == 0) {
    constexpr int first_monday = 5;
    parts.tm_mday = first_monday + (parts.tm_wday + 6) % 7;
  }
  stamp.has_date = parts.tm_mday > 0;
  stamp.has_time = true;
  parts.tm_mday = std::max(parts.tm_mday, 1);
  stamp.days.fill(day_number(parts));
  stamp.time_of_day += 3600 * parts.tm_hour + 60 * parts.tm_min + parts.tm_sec;
  stamp.offset = parts.tm_gmtoff != unset ? std::optional<int>(parts.tm_gmtoff) : std::nullopt;
  return stamp;
}

std::string spell_time(long double seconds) {
  const auto whole = static_cast<std::int64_t>(std::clamp(std::floor(seconds), -1e15L, 1e15L));
  return absl::FormatTime("%Y-%m-%d %H:%M:%S", absl::FromUnixSeconds(whole), absl::UTCTimeZone());
}

}  // namespace chromasim
