#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/input/heading.hpp"
#include "sim/input/records.hpp"

namespace chromasim {

/// A table, as people and spreadsheets write it.
class Csv {
 public:
  using HeaderTest = std::function<bool(const Headings&)>;

  /// Looks among the first lines, with each usual separator, for a header that passes the test.
  static std::optional<Csv> find(std::string_view text, const Place& place, const HeaderTest& test);
  /// As `find`, but throws `no_header` if there is none.
  static Csv open(std::string_view text, const Place& place, const HeaderTest& test,
                  std::string_view wanted);
  /// The columns get the headings `given`, or else their numbers from 1.
  static Csv without_header(std::string_view text, const Place& place, Names given = {});

  /// `wanted` describes the columns. It lists what the likeliest header has, then gives `advice`.
  static InputError no_header(std::string_view text, const Place& place, std::string_view wanted,
                              std::string_view advice = {});

  [[nodiscard]] const Headings& headings() const { return headings_; }
  /// Refuses a column whose heading another one has too.
  void require_unique(std::size_t column) const;

  /// By column: its values in the first rows, without the blank ones. It takes no row.
  [[nodiscard]] std::vector<std::vector<std::string>> sample() const;
  /// Moves to the next row, past empty ones, comments and repeats of the header.
  bool next();
  /// Reads all remaining rows, and returns the fields of each of `columns`; none for one not given.
  /// Only the first `checked` of them must have a heading of their own, and no stray quotes.
  std::vector<std::vector<Field>> take_columns(
      const std::vector<std::optional<std::size_t>>& columns, std::size_t checked = SIZE_MAX);
  [[nodiscard]] const Records& row() const { return records_; }

  /// Of the rows that `take_columns` took: whether one has fewer fields than the header.
  [[nodiscard]] bool is_short(std::size_t row) const { return widths_[row] < headings_.size(); }
  /// The error for such a row, which starts on `line`.
  [[nodiscard]] InputError short_row(std::size_t row, std::size_t line) const;
  /// Says so if there are any.
  void note_short_rows(std::vector<std::string>& notes) const;

  /// An error in a field of `column`.
  [[nodiscard]] InputError error(std::size_t column, const Field& field,
                                 std::string_view expected) const;
  /// An error in the choice of columns, with the headings listed.
  [[nodiscard]] InputError header_error(std::string_view problem) const;

 private:
  Csv(Records records, Headings headings, Place header_place);

  Records records_;
  Headings headings_;
  Place header_place_;
  std::vector<std::uint32_t> widths_;  // by row
  std::size_t first_short_line_ = 0;
};

}  // namespace chromasim
