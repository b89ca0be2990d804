#pragma once

#include <map>

#include "sim/input/column.hpp"
#include "sim/input/number_style.hpp"
#include "sim/input/reading.hpp"

namespace chromasim {

/// What a scenario says of a table's columns.
struct ColumnChoice {
  /// Headings by role. A role that is `none` has no column.
  std::map<std::string, std::string, std::less<>> named = {};
  bool has_header = true;
  /// Headings that get no role, and no warning.
  std::vector<std::string> ignored = {};
};

/// The columns without which a reader cannot work.
struct RequiredColumns {
  /// Whether a header has them: by the scenario or a usual name, or else `by_words`.
  [[nodiscard]] bool are_in(const Headings& headings, const ColumnChoice& choice,
                            bool by_words) const;

  /// Lists of roles, of which one must be complete.
  std::vector<std::string_view> alternatives;
  // For messages: what they are, and a value of the key `columns`, if there is that key.
  std::string_view description;
  std::string_view example;
};

/// A CSV whose columns get roles.
///
/// A reader first takes the columns that it wants. It then loads their rows, and leaves out those
/// that it cannot use. At last it says what each column was used as, and gets an account of all
/// that, with the columns that had no use. Wherever a column is a pointer, null means none.
class Table {
 public:
  using Test = std::function<bool(const Column&)>;

  Table(Csv csv, ColumnChoice choice);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  /// Finds the header that has the required columns and all that the scenario names.
  Table(std::string_view text, const Place& place, const ColumnChoice& choice,
        const RequiredColumns& required);

  [[nodiscard]] Csv& csv() { return csv_; }
  [[nodiscard]] const Csv& csv() const { return csv_; }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  /// Whether the scenario gives the role a column, or none.
  [[nodiscard]] bool is_named(std::string_view role) const { return choice_.named.contains(role); }
  /// The column that the scenario names for the role, or else a free one with a usual name.
  [[nodiscard]] const Column* usual(std::string_view role) const;
  /// Those that pass the test, and are neither taken nor spoken for by the scenario.
  [[nodiscard]] std::vector<const Column*> free_columns(const Test& test) const;
  /// The first of the candidates for a role. Throws, with the key for each, if there are several.
  [[nodiscard]] const Column* only(std::string_view role,
                                   const std::vector<const Column*>& candidates) const;
  /// Takes the only free column that passes the first of the tests that any passes.
  const Column* find(std::string_view role, std::initializer_list<Test> tests);
  /// Has `load` read the column. Unless `is_checked`, it may have stray quotes and a repeated
  /// heading.
  const Column* take(const Column* column, bool is_checked = true);

  /// Reads all rows of the columns that were taken.
  void load();
  /// The rows that were not left out, by their numbers from 0.
  [[nodiscard]] const std::vector<std::size_t>& rows() const { return rows_; }
  [[nodiscard]] Place place(std::size_t row) const {
    return csv_.row().place({.text = "", .line = shapes_[row].line});
  }
  /// Lets a column of numbers have its say on the decimal mark.
  void learn_numbers(const Column* column);
  /// Throws unless the field is a number. With a role, it must lie within that role's range.
  [[nodiscard]] double number(const Column& column, std::size_t row,
                              std::string_view role = {}) const;
  /// The same for a number below 1,000, in which no mark can stand for thousands.
  [[nodiscard]] double small_number(const Column& column, std::size_t row) const {
    return style_.read(csv_, column.index, column.fields[row], true);
  }
  /// For a field that is not as `expected`. If the row lacks fields, it says that instead.
  [[nodiscard]] InputError error(const Column& column, std::size_t row,
                                 std::string_view expected) const;
  [[nodiscard]] bool is_short(std::size_t row) const {
    return shapes_[row].width < columns_.size();
  }
  /// Leaves out the rows that pass the test, which sees them in order. `why` follows "left out 2
  /// rows". Throws if none is left.
  void leave_out(const std::function<bool(std::size_t)>& test, std::string_view why);

  /// Counts a column as used. `use_as` also lists it, with its role.
  void use(const Column& column) { states_[column.index].is_used = true; }
  void use_as(std::string_view role, const Column* column, std::string_view unit = {});
  void note(std::string text) { reading_.notes.push_back(std::move(text)); }
  void warn(std::string text) { reading_.warnings.push_back(std::move(text)); }
  /// What was understood, of one of the kinds of table in `Role::tables`, or of one without keys.
  /// Its format, extent and load are left to the reader.
  [[nodiscard]] Reading account(std::string_view kind) const;

 private:
  struct ColumnState {
    bool is_spoken_for = false;
    bool is_taken = false;
    bool is_checked = false;
    bool is_used = false;
  };
  struct RowShape {
    std::uint32_t line;
    std::uint32_t width;
  };

  void name_unused_columns(std::string_view kind, Reading& reading) const;

  Csv csv_;
  ColumnChoice choice_;
  std::vector<Column> columns_;
  std::vector<ColumnState> states_;  // by column
  std::vector<RowShape> shapes_;     // by row
  std::vector<std::size_t> rows_;
  NumberStyle style_;
  Reading reading_;
};

}  // namespace chromasim
