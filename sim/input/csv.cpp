#include "sim/input/csv.hpp"

#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

constexpr int most_title_lines = 100;

constexpr std::size_t most_columns = 100'000;

Headings headings_of(const Records& records) {
  Headings headings;
  for (std::size_t i = 0; i < std::min(records.fields().size(), most_columns); ++i) {
    headings.emplace_back(records.field(i).text);
  }
  return headings;
}

/// At the first record that is no comment. It is empty if there is none.
Records first_record(std::string_view text, char separator, const Place& place) {
  Records records(text, separator, place);
  records.tolerate_stray_quotes();
  while (records.next() && records.field(0).text.starts_with('#')) {
  }
  return records;
}

/// A comma may be a decimal mark, so the rarer separators come first.
char likeliest_separator(std::string_view text) {
  for (const char separator : {'\t', ';', '|', ','}) {
    const Records records = first_record(text, separator, {});
    const auto is_whole = [](const Field& field) {
      return field.text.find("\",\"") == std::string_view::npos;
    };
    if (records.width() > 1 && std::ranges::all_of(records.fields(), is_whole)) {
      return separator;
    }
  }
  return ' ';
}

}  // namespace

Csv::Csv(Records records, Headings headings, Place header_place)
    : records_(std::move(records)),
      headings_(std::move(headings)),
      header_place_(std::move(header_place)) {}

std::optional<Csv> Csv::find(std::string_view text, const Place& place, const HeaderTest& test) {
  for (const char separator : {',', ';', '\t', '|'}) {
    Records records(text, separator, place);
    if (trimmed(text).starts_with("{\"")) {  // a line of JSON, whose quotes are no CSV's
      records.skip_line();
    }
    try {
      for (int title = 0; title < most_title_lines && records.next(); ++title) {
        if (Headings headings = headings_of(records); test(headings)) {
          const Place header = records.place(records.field(0));
          return Csv(std::move(records), std::move(headings), header);
        }
      }
    } catch (const InputError&) {
      continue;  // quotes make no sense with this separator
    }
  }
  return std::nullopt;
}

Csv Csv::without_header(std::string_view text, const Place& place, std::string_view given) {
  const char separator = likeliest_separator(text);
  const std::size_t width = first_record(text, separator, place).width();
  const std::vector<std::string_view> names = words_in(given);
  Headings headings(names.begin(), names.end());
  while (headings.size() < std::min(width, most_columns)) {
    headings.emplace_back(std::to_string(headings.size() + 1));
  }
  return {Records(text, separator, place), std::move(headings), place.at(1)};
}

InputError Csv::no_header(std::string_view text, const Place& place, std::string_view wanted,
                          std::string_view advice) {
  if (trimmed(text).empty()) {
    return {place.at(1), fmt::format("expected a header with {}; the file is empty", wanted)};
  }
  Headings widest;  // title lines have fewer fields than the header
  std::size_t line = 1;
  for (const char separator : {'\t', ';', '|', ','}) {
    Records records(text, separator, place);
    records.tolerate_stray_quotes();
    for (int title = 0; title < 10 && records.next(); ++title) {
      if (records.fields().size() >
          widest.size() + (separator == ',' && widest.size() > 1 ? 2 : 0)) {
        widest = headings_of(records);
        line = records.field(0).line;
      }
    }
  }
  const bool has_numbers = std::ranges::any_of(
      widest, [](const Heading& heading) { return parse_real(heading.written).has_value(); });
  return {place.at(line),
          fmt::format("expected a header with {}; found {}{}{}", wanted, list_headings(widest),
                      has_numbers && !advice.empty()
                          ? "\n  That looks like a row. If there is no header, set `header: "
                            "false`, and give the columns by number from 1."
                          : "",
                      advice)};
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

std::vector<std::vector<std::string>> Csv::sample() const {
  constexpr int rows = 500;
  std::vector<std::vector<std::string>> values(headings_.size());
  Csv ahead = *this;
  ahead.records_.tolerate_stray_quotes();
  for (int row = 0; row < rows && ahead.next(); ++row) {
    const std::vector<Field>& fields = ahead.records_.fields();
    for (std::size_t column = 0; column < fields.size(); ++column) {
      if (!is_blank_value(fields[column].text)) {
        values[column].emplace_back(fields[column].text);
      }
    }
  }
  return values;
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
    if (records_.width() < headings_.size() || fields.size() > headings_.size()) {
      records_.require_sound();  // a stray quote has moved the fields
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

InputError Csv::header_error(std::string_view problem) const {
  return {header_place_,
          fmt::format("{}\n  The headings are {}.", problem, list_headings(headings_))};
}

InputError Csv::error(std::size_t column, const Field& field, std::string_view expected) const {
  return {records_.place(field),
          fmt::format("{}: expected {}, found {}", printable(headings_[column].written), expected,
                      field.text.empty() ? "nothing" : in_quotes(field.text))};
}

}  // namespace chromasim
