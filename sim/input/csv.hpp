#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/input/error.hpp"

namespace chromasim {

/// A trimmed, unquoted field, and where it starts.
struct Field {
  std::string_view text;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

/// A column's name in lower-case letters and digits alone, and its unit: "Call duration (sec)" is
/// `callduration` in `sec`.
struct Heading {
  explicit Heading(std::string_view as_written);

  std::string written;
  std::string name;
  std::string unit;
};

using Headings = std::vector<Heading>;
using Names = std::initializer_list<std::string_view>;

/// The column that has the earliest of `names`.
std::optional<std::size_t> find_column(const Headings& headings, Names names);

/// Splits decoded text into records. A blank as the separator stands for any run of blanks.
class Records {
 public:
  Records(std::string_view text, char separator, Place place);

  /// Moves to the next record that is not empty. Fields stay valid while the object lives.
  bool next();
  /// Passes over the rest of the line, whatever it holds.
  void skip_line();
  /// Without the empty ones at the end.
  [[nodiscard]] const std::vector<Field>& fields() const { return fields_; }
  /// Empty past the record's end.
  [[nodiscard]] Field field(std::size_t index) const;
  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] Place place(const Field& field) const {
    return place_.at(field.line, field.column);
  }

 private:
  void take_field();
  std::string_view take_quoted(const Field& field);
  void skip_blanks();
  [[nodiscard]] bool ends_field(char letter) const;

  std::string_view text_;
  char separator_;
  Place place_;
  std::size_t position_ = 0;
  std::size_t line_start_ = 0;
  std::uint32_t line_ = 1;
  std::vector<Field> fields_;
  std::deque<std::string> unescaped_;
};

/// A table under a header, as people and spreadsheets write it.
class Csv {
 public:
  using HeaderTest = std::function<bool(const Headings&)>;

  /// Looks among the first lines, with each usual separator, for a header that passes the test.
  static std::optional<Csv> find(std::string_view text, const Place& place, const HeaderTest& test);
  /// As `find`, but throws if there is none. `wanted` describes the columns.
  static Csv open(std::string_view text, const Place& place, const HeaderTest& test,
                  std::string_view wanted);

  [[nodiscard]] const Headings& headings() const { return headings_; }
  /// Refuses a column whose heading another one has too.
  void require_unique(std::size_t column) const;

  /// Moves to the next row, past empty ones, comments and repeats of the header.
  bool next();
  /// Reads all remaining rows, and returns the fields of each of `columns`; none for one not given.
  std::vector<std::vector<Field>> take_columns(
      const std::vector<std::optional<std::size_t>>& columns);

  [[nodiscard]] const Records& row() const { return records_; }
  /// An error in a field of `column`.
  [[nodiscard]] InputError error(std::size_t column, const Field& field,
                                 std::string_view expected) const;

 private:
  Csv(Records records, Headings headings);

  Records records_;
  Headings headings_;
  Place header_place_;
};

}  // namespace chromasim
