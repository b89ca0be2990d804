#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sim/input/error.hpp"

namespace chromasim {

/// A trimmed, unquoted field, and where it starts.
struct Field {
  std::string_view text;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

/// Splits decoded text into records. A blank as the separator stands for any run of blanks.
class Records {
 public:
  Records(std::string_view text, char separator, Place place);

  /// Moves to the next record that is not empty. Fields stay valid while the object lives.
  bool next();
  /// Passes over the rest of the line, whatever it holds.
  void skip_line();
  /// From now on a field with a stray quote is kept as written, and `require_sound` refuses it.
  void tolerate_stray_quotes() { tolerant_ = true; }
  /// Throws if that field of the record has a stray quote.
  void require_sound(std::size_t index) const;
  /// Throws if any has.
  void require_sound() const;

  /// How many fields the record has, empty ones included.
  [[nodiscard]] std::size_t width() const { return width_; }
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
  /// Returns what is wrong with the quotes, or null.
  const char* take_quoted(Field& field);
  [[nodiscard]] bool is_in_comment() const;
  void skip_to_field_end();
  void skip_stray_quotes();
  void skip_blanks();
  [[nodiscard]] bool ends_field(char letter) const;

  std::string_view text_;
  char separator_;
  Place place_;
  std::size_t position_ = 0;
  std::size_t line_start_ = 0;
  std::uint32_t line_ = 1;
  std::vector<Field> fields_;
  std::size_t width_ = 0;
  bool tolerant_ = false;
  std::vector<std::pair<std::size_t, const char*>> faults_;  // of the record, each with its field
  std::deque<std::string> unescaped_;
};

}  // namespace chromasim
