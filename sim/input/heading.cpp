#include "sim/input/heading.hpp"

#include <algorithm>
#include <cctype>

#include "sim/input/error.hpp"

namespace chromasim {
namespace {

std::string letters_and_digits(std::string_view text) {
  std::string kept;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (std::isalnum(byte) != 0 || byte >= 0x80) {
      kept += static_cast<char>(std::tolower(byte));
    }
  }
  return kept;
}

/// Where the unit starts in "time (s)", "time [s]" or "time_s".
std::size_t unit_start(std::string_view text) {
  if (const std::size_t bracket = text.find_first_of("([", 1); bracket != std::string_view::npos) {
    return bracket;
  }
  constexpr std::string_view units =
      "s sec secs seconds ms min mins minutes h hours m km ft feet deg degrees utc";
  const std::size_t gap = text.find_last_of(" _/");
  const bool is_unit = gap != std::string_view::npos && gap > 0 &&
                       is_among(letters_and_digits(text.substr(gap)), units);
  return is_unit ? gap : text.size();
}

/// The letters of Latin-1 as plain ones, in the same case.
std::string without_accents(std::string_view text) {
  constexpr std::string_view plain =
      "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty";
  std::string kept;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_latin = text[i] == '\xC3' && i + 1 < text.size();
    kept += is_latin ? plain[static_cast<unsigned char>(text[++i]) % plain.size()] : text[i];
  }
  return kept;
}

std::vector<std::string> words_of(std::string_view written) {
  constexpr std::size_t most_words = 7;
  const std::string_view bare = written.substr(0, written.find_first_of("(["));
  if (written.size() > 100 || bare.find_first_of(",;|\t") != std::string_view::npos) {
    return {};
  }
  const std::string text = without_accents(written);
  const auto at = [&](std::size_t i) {
    return static_cast<unsigned char>(i < text.size() ? text[i] : ' ');
  };
  const auto is_kept = [&](std::size_t i) { return std::isalnum(at(i)) != 0 || at(i) >= 0x80; };
  const auto is_upper = [&](std::size_t i) { return std::isupper(at(i)) != 0; };
  const auto is_lower = [&](std::size_t i) { return std::islower(at(i)) != 0; };
  const auto is_digit = [&](std::size_t i) { return std::isdigit(at(i)) != 0; };
  std::vector<std::string> words;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!is_kept(i)) {
      continue;
    }
    if (i == 0 || !is_kept(i - 1) || is_digit(i) != is_digit(i - 1) ||
        (is_upper(i) && (is_lower(i - 1) || is_lower(i + 1)))) {
      words.emplace_back();
    }
    words.back() += static_cast<char>(std::tolower(at(i)));
  }
  return words.size() <= most_words ? words : std::vector<std::string>();
}

/// Whether `test` holds for a word of a list that has blanks between them.
template <class Test>
bool any_word_of(std::string_view list, const Test& test) {
  while (!list.empty()) {
    const std::string_view word = list.substr(0, list.find(' '));
    if (!word.empty() && test(word)) {
      return true;
    }
    list.remove_prefix(std::min(word.size() + 1, list.size()));
  }
  return false;
}

bool matches_word(std::string_view word, std::string_view pattern) {
  const bool any_start = pattern.starts_with('*');
  const bool any_end = pattern.ends_with('*');
  pattern.remove_prefix(any_start ? 1 : 0);
  pattern.remove_suffix(any_end ? 1 : 0);
  if (any_start) {
    return any_end ? word.find(pattern) != std::string_view::npos : word.ends_with(pattern);
  }
  return any_end ? word.starts_with(pattern) : word == pattern;
}

}  // namespace

Heading::Heading(std::string_view as_written)
    : written(as_written),
      name(letters_and_digits(as_written.substr(0, unit_start(as_written)))),
      unit(letters_and_digits(as_written.substr(unit_start(as_written)))),
      words(words_of(as_written)) {}

bool Heading::has_word(std::string_view patterns) const {
  const auto has = [&](std::string_view pattern) {
    return std::ranges::any_of(words,
                               [&](const auto& word) { return matches_word(word, pattern); });
  };
  return !words.empty() && any_word_of(patterns, [&](std::string_view pattern) {
    const std::size_t plus = pattern.find('+');
    return has(pattern.substr(0, plus)) &&
           (plus == std::string_view::npos || has(pattern.substr(plus + 1)));
  });
}

std::vector<std::string_view> words_in(std::string_view list) {
  std::vector<std::string_view> words;
  any_word_of(list, [&](std::string_view word) {
    words.push_back(word);
    return false;
  });
  return words;
}

bool is_among(std::string_view word, std::string_view list) {
  return any_word_of(list, [&](std::string_view own) { return own == word; });
}

std::optional<std::size_t> find_column(const Headings& headings, std::string_view names) {
  for (const std::string_view name : words_in(names)) {
    for (std::size_t column = 0; column < headings.size(); ++column) {
      if (headings[column].name == name) {
        return column;
      }
    }
  }
  return std::nullopt;
}

std::string list_headings(const Headings& headings) {
  constexpr std::size_t most_listed = 30;
  std::string list;
  for (std::size_t i = 0; i < std::min(headings.size(), most_listed); ++i) {
    list += (i > 0 ? ", " : "") + in_quotes(headings[i].written);
  }
  return headings.size() > most_listed ? list + ", ..." : list;
}

bool is_blank_value(std::string_view text) {
  const std::string word = letters_and_digits(text);
  return word.empty() || word == "na" || word == "nan" || word == "nat" || word == "null" ||
         word == "none" || text == "\\N";
}

}  // namespace chromasim
