#include "sim/input/sites/angles.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "chromasim/parameters.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

constexpr std::size_t longest_coordinates = 300;

bool skip_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

/// The numbers of an angle, and its letter.
struct AngleParts {
  /// Takes the next number, mark or letter. Returns false at anything else.
  bool take(std::string_view& text) {
    if (const std::size_t length = std::min(text.find_first_not_of("0123456789.,"), text.size());
        length > 0) {
      std::string digits(text.substr(0, length));
      std::ranges::replace(digits, ',', '.');
      text.remove_prefix(length);
      if (hemisphere != 0 && numbers.size() == 1 && length == 4 &&
          digits.find('.') == std::string::npos) {  // 13E2418 is 13°24′18″
        numbers.push_back(parse_real(digits.substr(0, 2)).value_or(-1));
        digits.erase(0, 2);
      }
      numbers.push_back(parse_real(digits).value_or(-1));
      return numbers.back() >= 0;
    }
    // In 40d30m15s the s is for seconds.
    if (numbers.size() == 3 && std::exchange(has_letter_marks, false) && skip_prefix(text, "s")) {
      return true;
    }
    if (skip_prefix(text, "deg") || skip_prefix(text, "d") || skip_prefix(text, "m")) {
      has_letter_marks = true;
      return !numbers.empty();
    }
    if (const auto letter = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
        std::string_view("NSEW").find(letter) != std::string_view::npos) {
      text.remove_prefix(1);
      return std::exchange(hemisphere, letter) == 0;
    }
    constexpr std::array marks{" ", "°", "º", "˚", "'", "′", "’", "´", "\"", "″", "”", ":"};
    return std::ranges::any_of(marks, [&](const char* mark) { return skip_prefix(text, mark); }) ||
           (!numbers.empty() && skip_prefix(text, "-"));
  }

  std::vector<double> numbers;
  char hemisphere = 0;
  bool has_letter_marks = false;
};

/// Where a text may part into two coordinates, the surest first: the end of one, and the start of
/// the other.
std::vector<std::pair<std::size_t, std::size_t>> pair_gaps(std::string_view text) {
  std::vector<std::pair<std::size_t, std::size_t>> gaps;
  for (const std::string_view separator : {";", ", ", "/", ",", " "}) {
    if (const std::size_t at = text.find(separator);
        at != std::string_view::npos && at == text.rfind(separator)) {
      gaps.emplace_back(at, at + separator.size());
    }
  }
  const std::size_t letter = text.find_first_of("NSEW", 1);
  if (letter != std::string_view::npos) {
    const std::size_t at = letter + (text.find_first_of("NSEW") == 0 ? 0 : 1);
    gaps.emplace_back(at, at);
  }
  return gaps;
}

/// Two to four plain numbers, of which the first two are x and y.
std::optional<CoordinatePair> parse_tuple(std::string_view inside) {
  std::string spaced(inside);
  std::ranges::replace(spaced, ',', ' ');
  std::vector<double> numbers;
  for (std::string_view rest = trimmed(spaced); !rest.empty(); rest = trimmed(rest)) {
    const auto number = parse_real(take_word(rest));
    if (!number) {
      return std::nullopt;
    }
    numbers.push_back(*number);
  }
  if (numbers.size() < 2 || numbers.size() > 4) {
    return std::nullopt;
  }
  return CoordinatePair{{numbers[0]}, {numbers[1]}, true, numbers.size() > 2 ? numbers[2] : 0};
}

}  // namespace

std::optional<Angle> parse_angle(std::string_view text) {
  text = trimmed(text);
  const bool negative = skip_prefix(text, "-") || skip_prefix(text, "−");
  skip_prefix(text, "+");
  AngleParts parts;
  while (!text.empty()) {
    if (text.size() > longest_coordinates || !parts.take(text)) {
      return std::nullopt;
    }
  }
  const bool is_behind = parts.hemisphere == 'S' || parts.hemisphere == 'W';
  if (parts.numbers.empty() || parts.numbers.size() > 3 ||
      (negative && parts.hemisphere != 0 && !is_behind)) {
    return std::nullopt;
  }
  double degrees = 0;
  for (std::size_t i = parts.numbers.size(); i-- > 0;) {
    const double number = parts.numbers[i];
    if ((i > 0 && number > 60) || (i + 1 < parts.numbers.size() && number != std::floor(number))) {
      return std::nullopt;
    }
    degrees = number + degrees / 60;
  }
  return Angle{negative || is_behind ? -degrees : degrees, parts.hemisphere};
}

std::optional<CoordinatePair> parse_coordinate_pair(std::string_view text) {
  // A street address may stand before the brackets.
  const std::size_t open = text.find_last_of("([");
  const std::size_t close = text.find_first_of(")]", open);
  const std::string_view inside =
      trimmed(close != std::string_view::npos ? text.substr(open + 1, close - open - 1) : text);
  if (inside.size() > longest_coordinates) {
    return std::nullopt;
  }
  const std::string before = close != std::string_view::npos ? fold_name(text.substr(0, open)) : "";
  const bool is_single =
      inside.find(',') == std::string_view::npos && before.find(')') == std::string::npos;
  if (before.find("polygon") != std::string::npos ||
      before.find("linestring") != std::string::npos ||
      (before.find("multipoint") != std::string::npos && !is_single)) {
    return std::nullopt;
  }
  const bool is_json = close != std::string_view::npos && text[open] == '[';
  const bool is_kml =
      std::ranges::count(inside, ',') == 2 && inside.find(' ') == std::string_view::npos;
  const bool is_from_r = before == "c";  // as the package sf writes a point
  if ((before.find("point") != std::string::npos && is_single) || is_kml || is_from_r) {
    return parse_tuple(inside);
  }
  for (const auto& [end, start] : pair_gaps(inside)) {
    const auto first = parse_angle(inside.substr(0, end));
    const auto second = parse_angle(inside.substr(start));
    if (!first || !second || (first->hemisphere == 0) != (second->hemisphere == 0)) {
      continue;
    }
    if (first->hemisphere != 0) {
      return first->is_latitude() != second->is_latitude()
                 ? std::optional(CoordinatePair{*first, *second, first->is_longitude()})
                 : std::nullopt;
    }
    return CoordinatePair{*first, *second,
                          is_json && before.find("coordinates") != std::string::npos
                              ? std::optional(true)
                              : std::nullopt};
  }
  return std::nullopt;
}

}  // namespace chromasim
