#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace chromasim {

/// The words of a list that has blanks between them.
std::vector<std::string_view> words_in(std::string_view list);

/// Whether such a list has the word.
bool is_among(std::string_view word, std::string_view list);

/// A column's name in lower-case letters and digits alone, and its unit: "Call duration (sec)" is
/// `callduration` in `sec`.
struct Heading {
  explicit Heading(std::string_view as_written);

  /// Whether it has the word of one of the `patterns`, which have blanks between them. A `*` at
  /// either end of a pattern stands for any letters, and `a+b` asks for both words.
  [[nodiscard]] bool has_word(std::string_view patterns) const;

  std::string written;
  std::string name;
  std::string unit;
  /// In lower case and without accents: "CurrentLatitude_2" has `current`, `latitude` and `2`. A
  /// sentence has none, and neither has a line that was split at the wrong separator.
  std::vector<std::string> words;
};

using Headings = std::vector<Heading>;

/// The column that has the earliest of `names`, which have blanks between them.
std::optional<std::size_t> find_column(const Headings& headings, std::string_view names);

/// For a message: the first thirty, in quotes.
std::string list_headings(const Headings& headings);

/// Whether a field says that it has no value, like `NULL` or `n/a`.
bool is_blank_value(std::string_view text);

}  // namespace chromasim
