#include "sim/input/channel_lists.hpp"

#include <algorithm>
#include <string>

#include <boost/algorithm/string/replace.hpp>

#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

/// With blanks between the colors, and each range's dash as a word of its own.
std::string spaced_out(std::string_view list) {
  if (list.starts_with('[') && list.ends_with(']')) {
    list = list.substr(1, list.size() - 2);
  }
  std::string text(list);
  for (const char* dash : {"-", "–", "..", "…"}) {
    boost::replace_all(text, dash, " - ");
  }
  const auto is_separator = [](char letter) {
    return letter == ',' || letter == ';' || letter == '|';
  };
  std::replace_if(text.begin(), text.end(), is_separator, ' ');
  return text;
}

}  // namespace

bool ColorList::add(std::string_view text, const Place& where) {
  const std::string words = spaced_out(trimmed(text));
  std::string_view rest = words;
  do {
    const std::size_t first = parse_count(take_word(rest)).value_or(0);
    std::size_t last = first;
    if (std::string_view after = rest; take_word(after) == "-") {
      last = parse_count(take_word(after)).value_or(0);
      rest = after;
    }
    if (first == 0 || last < first || last > most_colors) {
      return false;
    }
    written.insert(Color{first});
    written.insert(Color{last});
    for (Color color{first}; color <= last; ++color) {
      colors.insert(color);
    }
    if (last > highest) {
      highest = last;
      place = where;
    }
  } while (!trimmed(rest).empty());
  return true;
}

}  // namespace chromasim
