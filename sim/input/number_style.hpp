#pragma once

#include "sim/input/csv.hpp"

namespace chromasim {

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
