#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace chromasim {

using Names = std::initializer_list<std::string_view>;

/// A column's name in lower-case letters and digits alone, and its unit: "Call duration (sec)" is
/// `callduration` in `sec`.
struct Heading {
  explicit Heading(std::string_view as_written);

  /// Whether one of its words is among `wanted`. There, `*` at either end stands for any letters.
  [[nodiscard]] bool has_word(Names wanted) const;

  std::string written;
  std::string name;
  std::string unit;
  /// In lower case and without accents: "CurrentLatitude_2" has `current`, `latitude` and `2`. A
  /// sentence has none, and neither has a line that was split at the wrong separator.
  std::vector<std::string> words;
};

using Headings = std::vector<Heading>;

/// The column that has the earliest of `names`.
std::optional<std::size_t> find_column(const Headings& headings, Names names);

/// For a message: the first thirty, in quotes.
std::string list_headings(const Headings& headings);

/// Whether a field says that it has no value, like `NULL` or `n/a`.
bool is_blank_value(std::string_view text);

}  // namespace chromasim
