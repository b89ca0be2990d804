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

  /// The columns get the headings `given`, or else their numbers from 1.
  static Csv without_header(std::string_view text, const Place& place, std::string_view given = {});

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
  /// From now on only `Records::require_sound` refuses a stray quote.
  void tolerate_stray_quotes() { records_.tolerate_stray_quotes(); }
  [[nodiscard]] const Records& row() const { return records_; }

  [[nodiscard]] const Place& header_place() const { return header_place_; }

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
};

}  // namespace chromasim
