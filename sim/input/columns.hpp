#pragma once

#include <map>

#include "sim/input/csv.hpp"

namespace chromasim {

/// The headings that a scenario gives for some roles, such as `start`.
using ColumnNames = std::map<std::string, std::string>;

/// What a scenario says of a table's columns.
struct ColumnChoice {
  ColumnNames named = {};
  bool has_header = true;
};

/// Whether a header has the columns that a reader needs: under their usual names, or if `by_words`
/// under any that have the right words.
using ColumnTest = std::function<bool(const Headings&, bool by_words)>;

/// Opens a table whose columns pass the test, and include all that are named. For its messages,
/// `wanted` describes those, and `example` is a value of the key `columns`.
Csv open_table(std::string_view text, const Place& place, const ColumnChoice& choice,
               const ColumnTest& test, std::string_view wanted, std::string_view example);

/// The columns whose headings pass a test, but for those that the scenario gives some role.
std::vector<std::size_t> columns_where(const Headings& headings, const ColumnNames& named,
                                       const std::function<bool(const Heading&)>& test);

/// Whether a heading speaks of a site, a cell, a mast or the like.
bool names_sites(const Heading& heading);

/// The column for `role`: the one that the scenario names, else one with a usual name.
std::optional<std::size_t> column_for(const Headings& headings, const ColumnNames& named,
                                      const std::string& role, Names usual);
/// Reads numbers whose decimal mark and grouping follow from the file as a whole.
class NumberStyle {
 public:
  /// `separator` is the file's. Where a comma does not separate, it is often the decimal mark.
  explicit NumberStyle(char separator) : separator_(separator) {}

  void learn(const std::vector<Field>& fields);
  /// Throws unless the field is a number that can be read in only one way. A number that is
  /// `below_1000` has no grouping.
  [[nodiscard]] double read(const Csv& csv, std::size_t column, const Field& field,
                            bool below_1000 = false) const;

  /// Whether the text is a number in any style.
  static bool is_number(std::string_view text);

 private:
  char separator_;
  bool comma_is_decimal_ = false;
  bool point_is_decimal_ = false;
};

}  // namespace chromasim
