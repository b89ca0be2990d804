#include "sim/input/csv.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "sim/input/text.hpp"
#include "sim/text/printable.hpp"

namespace chromasim {
namespace {

constexpr int most_title_lines = 100;

std::string letters_and_digits(std::string_view text) {
  std::string kept;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (std::isalnum(byte) != 0 || byte >= 0x80) {
      kept += static_cast<char>(std::tolower(byte));
    }
  }
  return kept;
}

/// Where the unit starts in "time (s)", "time [s]" or "time_s".
std::size_t unit_start(std::string_view text) {
  if (const std::size_t bracket = text.find_first_of("([", 1); bracket != std::string_view::npos) {
    return bracket;
  }
  constexpr std::array units{"s", "sec",   "secs", "seconds", "ms",  "min",     "mins", "minutes",
                             "h", "hours", "m",    "km",      "deg", "degrees", "utc"};
  const std::size_t gap = text.find_last_of(" _/");
  const bool is_unit =
      gap != std::string_view::npos && gap > 0 &&
      std::count(units.begin(), units.end(), letters_and_digits(text.substr(gap))) > 0;
  return is_unit ? gap : text.size();
}

}  // namespace

Heading::Heading(std::string_view as_written)
    : written(as_written),
      name(letters_and_digits(as_written.substr(0, unit_start(as_written)))),
      unit(letters_and_digits(as_written.substr(unit_start(as_written)))) {}

std::optional<std::size_t> find_column(const Headings& headings, Names names) {
  for (const std::string_view name : names) {
    for (std::size_t column = 0; column < headings.size(); ++column) {
      if (headings[column].name == name) {
        return column;
      }
    }
  }
  return std::nullopt;
}

Records::Records(std::string_view text, char separator, Place place)
    : text_(text), separator_(separator), place_(std::move(place)) {}

bool Records::next() {
  fields_.clear();
  while (fields_.empty() && position_ < text_.size()) {
    for (bool more = true; more;) {
      take_field();
      more = position_ < text_.size() && text_[position_] != '\n';
      position_ = std::min(position_ + 1, text_.size());
    }
    ++line_;
    line_start_ = position_;
    while (!fields_.empty() && fields_.back().text.empty()) {
      fields_.pop_back();
    }
  }
  return !fields_.empty();
}

void Records::skip_line() {
  position_ = std::min(text_.find('\n', position_), text_.size());
}

Field Records::field(std::size_t index) const {
  return index < fields_.size() ? fields_[index] : Field{.text = "", .line = fields_.back().line};
}

bool Records::ends_field(char letter) const {
  return letter == separator_ || letter == '\n' || (separator_ == ' ' && letter == '\t');
}

void Records::skip_blanks() {
  while (position_ < text_.size() &&
         (text_[position_] == ' ' || (text_[position_] == '\t' && separator_ != '\t'))) {
    ++position_;
  }
}

void Records::take_field() {
  skip_blanks();
  Field field{
      .text = "", .line = line_, .column = static_cast<std::uint32_t>(position_ - line_start_ + 1)};
  const bool quoted = text_.substr(position_, 1) == "\"";
  const std::string_view inside = quoted ? take_quoted(field) : "";
  const std::size_t start = position_;
  while (position_ < text_.size() && !ends_field(text_[position_])) {
    ++position_;
  }
  const std::string_view rest = trimmed(text_.substr(start, position_ - start));
  if (quoted && !rest.empty()) {
    throw InputError(place(field), "this quote is not closed at the end of its field");
  }
  field.text = quoted ? trimmed(inside) : rest;
  fields_.push_back(field);
}

std::string_view Records::take_quoted(const Field& field) {
  const std::size_t start = ++position_;
  for (; text_.substr(position_, 1) != "\"" || text_.substr(position_, 2) == "\"\""; ++position_) {
    if (position_ >= text_.size()) {
      throw InputError(place(field), "this quote is never closed");
    }
    if (text_[position_] == '\n') {
      ++line_;
      line_start_ = position_ + 1;
    }
    position_ += static_cast<std::size_t>(text_[position_] == '"');
  }
  const std::string_view inside = text_.substr(start, position_++ - start);
  if (inside.find('"') == std::string_view::npos) {
    return inside;
  }
  std::string& plain = unescaped_.emplace_back();
  for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) {
    plain += inside[i];
  }
  return plain;
}

Csv::Csv(Records records, Headings headings)
    : records_(std::move(records)),
      headings_(std::move(headings)),
      header_place_(records_.place(records_.field(0))) {}

std::optional<Csv> Csv::find(std::string_view text, const Place& place, const HeaderTest& test) {
  for (const char separator : {',', ';', '\t', '|'}) {
    Records records(text, separator, place);
    if (trimmed(text).starts_with("{\"")) {  // a line of JSON, whose quotes are no CSV's
      records.skip_line();
    }
    try {
      for (int title = 0; title < most_title_lines && records.next(); ++title) {
        Headings headings;
        for (std::size_t i = 0; i < std::min<std::size_t>(records.fields().size(), 100'000); ++i) {
          headings.emplace_back(records.field(i).text);
        }
        if (test(headings)) {
          return Csv(std::move(records), std::move(headings));
        }
      }
    } catch (const InputError&) {
      continue;  // quotes make no sense with this separator
    }
  }
  return std::nullopt;
}

Csv Csv::open(std::string_view text, const Place& place, const HeaderTest& test,
              std::string_view wanted) {
  if (auto csv = find(text, place, test)) {
    return std::move(*csv);
  }
  const std::string_view content = trimmed(text);
  throw InputError(
      place.at(1),
      fmt::format("expected a header with {}; the file {}", wanted,
                  content.empty() ? "is empty"
                                  : "begins " + in_quotes(content.substr(0, content.find('\n')))));
}

void Csv::require_unique(std::size_t column) const {
  const Heading& own = headings_[column];
  const auto is_twin = [&](const Heading& other) {
    return other.name == own.name && other.unit == own.unit;
  };
  if (std::count_if(headings_.begin(), headings_.end(), is_twin) > 1) {
    throw InputError(header_place_,
                     fmt::format("two columns are named {}", in_quotes(own.written)));
  }
}

bool Csv::next() {
  const auto same = [](const Field& field, const Heading& heading) {
    return field.text == heading.written;
  };
  while (records_.next()) {
    const std::vector<Field>& fields = records_.fields();
    const bool is_comment = fields.front().text.starts_with('#') &&
                            (fields.size() == 1 || (fields.front().text.starts_with("# ") &&
                                                    fields.size() != headings_.size()));
    if (is_comment ||
        std::equal(fields.begin(), fields.end(), headings_.begin(), headings_.end(), same)) {
      continue;
    }
    if (fields.size() > headings_.size()) {
      throw InputError(
          records_.place(fields[headings_.size()]),
          fmt::format("this row has {} fields, and the header {}; a decimal comma or a "
                      "separator within a field needs quotes",
                      fields.size(), headings_.size()));
    }
    return true;
  }
  return false;
}

std::vector<std::vector<Field>> Csv::take_columns(
    const std::vector<std::optional<std::size_t>>& columns) {
  std::vector<std::vector<Field>> taken(columns.size());
  for (const auto& column : columns) {
    if (column) {
      require_unique(*column);
    }
  }
  std::size_t rows = 0;
  for (; next(); ++rows) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (const auto column = columns[i]) {
        taken[i].push_back(records_.field(*column));
      }
    }
  }
  if (rows == 0) {
    throw InputError(header_place_, "there is no row under this header");
  }
  return taken;
}

InputError Csv::error(std::size_t column, const Field& field, std::string_view expected) const {
  return {records_.place(field),
          fmt::format("{}: expected {}, found {}", printable(headings_[column].written), expected,
                      field.text.empty() ? "nothing" : in_quotes(field.text))};
}

}  // namespace chromasim
