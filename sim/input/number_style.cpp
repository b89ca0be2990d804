#include "sim/input/number_style.hpp"

#include <algorithm>

#include "sim/input/numbers.hpp"

namespace chromasim {
namespace {

/// Whether `mark` stands as in 1,234 or 12,345,678.
bool could_group(std::string_view text, char mark) {
  text.remove_prefix(std::min(text.find_first_not_of("+-"), text.size()));
  const std::size_t first = text.find(mark);
  if (first == 0 || first > 3 || text.front() == '0' || (text.size() - first) % 4 != 0) {
    return false;
  }
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool at_mark = i >= first && (i - first) % 4 == 0;
    if (at_mark ? text[i] != mark : std::isdigit(static_cast<unsigned char>(text[i])) == 0) {
      return false;
    }
  }
  return true;
}

/// The decimal mark that the text itself proves, or 0.
char own_decimal_mark(std::string_view text) {
  const std::size_t last = text.find_last_of(".,");
  if (last == std::string_view::npos) {
    return 0;
  }
  if (!could_group(text, text[last])) {
    return text[last];
  }
  const char other = text[last] == '.' ? ',' : '.';
  return text.find(text[last]) < last ? other : '\0';
}

/// Without a degree sign, and with a plain minus.
std::string plain_signs(std::string_view text) {
  constexpr std::string_view minus = "−";
  constexpr std::string_view degrees = "°";
  text.remove_suffix(text.ends_with(degrees) ? degrees.size() : 0);
  return text.starts_with(minus) ? "-" + std::string(text.substr(minus.size())) : std::string(text);
}

std::optional<double> parse_with_mark(const std::string& text, char mark) {
  const std::size_t decimal = text.find(mark);
  std::string whole = text.substr(0, decimal);
  for (const char grouping : {mark == '.' ? ',' : '.', ' ', '\''}) {
    if (could_group(whole, grouping)) {
      std::erase(whole, grouping);
    }
  }
  if (whole.find('.') != std::string::npos) {
    return std::nullopt;
  }
  return parse_real(decimal == std::string::npos ? whole : whole + '.' + text.substr(decimal + 1));
}

}  // namespace

bool NumberStyle::is_number(std::string_view text) {
  const std::string plain = plain_signs(text);
  return parse_with_mark(plain, '.') || parse_with_mark(plain, ',');
}

void NumberStyle::learn(const std::vector<Field>& fields) {
  for (const Field& field : fields) {
    const char mark = own_decimal_mark(plain_signs(field.text));
    comma_is_decimal_ |= mark == ',';
    point_is_decimal_ |= mark == '.';
  }
}

double NumberStyle::read(const Csv& csv, std::size_t column, const Field& field,
                         bool below_1000) const {
  const std::string text = plain_signs(field.text);
  char mark = own_decimal_mark(text);
  if (const std::size_t only = text.find_first_of(".,"); mark == 0 && only != std::string::npos) {
    const bool comma_file = comma_is_decimal_ || (separator_ == ';' && !point_is_decimal_);
    if (below_1000 || (text[only] == '.' ? !comma_file : comma_file && !point_is_decimal_)) {
      mark = text[only];
    } else if (text[only] == ',' && point_is_decimal_ && !comma_is_decimal_) {
      mark = '.';
    } else {
      throw csv.error(column, field,
                      "a number whose mark is clearly for decimals or for thousands; save the file "
                      "without thousands marks, and with one kind of decimal mark");
    }
  }
  if (const auto number = parse_with_mark(text, mark == 0 ? '.' : mark)) {
    return *number;
  }
  throw csv.error(column, field, "a number");
}

}  // namespace chromasim
