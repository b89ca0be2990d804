#include "sim/input/error.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "chromasim/parameters.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

constexpr std::size_t longest_quote = 200;

/// Insertions, deletions, substitutions and swaps of neighbors.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    cost[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t substituted = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      cost[i][j] = std::min({substituted, cost[i - 1][j] + 1, cost[i][j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

Place Place::at(std::size_t new_line, std::size_t new_column) const {
  Place moved = *this;
  moved.line = new_line;
  moved.column = new_column;
  return moved;
}

std::string Place::text() const {
  std::string text = source ? *source : "the scenario";
  for (const std::size_t number : {line, column}) {
    text += number > 0 ? fmt::format(":{}", number) : "";
  }
  return text;
}

InputError::InputError(const Place& place, std::string_view problem)
    : std::runtime_error(fmt::format("{}: {}", place.text(), problem)) {}

std::string in_quotes(std::string_view text) {
  if (text.size() <= longest_quote) {
    return fmt::format("'{}'", printable(text));
  }
  std::size_t end = longest_quote;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) {
    --end;  // to the start of a character
  }
  return fmt::format("'{}...'", printable(text.substr(0, end)));
}

std::string suggestion(std::string_view wrong, const std::vector<std::string>& names) {
  const std::string folded = fold_name(wrong.substr(0, longest_quote));
  const std::string* nearest = nullptr;
  std::size_t least = 0;
  for (const std::string& name : names) {
    const std::size_t distance = edit_distance(folded, fold_name(name.substr(0, longest_quote)));
    if (nearest == nullptr || distance < least) {
      nearest = &name;
      least = distance;
    }
  }
  if (nearest == nullptr) {
    return "";
  }
  return 2 * least <= std::max(folded.size(), nearest->size())
             ? fmt::format("; did you mean {}?", in_quotes(*nearest))
             : fmt::format("; the nearest is {}", in_quotes(*nearest));
}

std::size_t position_of(std::string_view name, const std::vector<std::string>& names,
                        const Place& place) {
  auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    found = std::find_if(names.begin(), names.end(),
                         [&](const auto& own) { return fold_name(own) == fold_name(name); });
  }
  if (found == names.end()) {
    const std::string all = printable(fmt::to_string(fmt::join(names, ", ")));
    throw InputError(place, name.empty() ? fmt::format("expected one of {}", all)
                                         : fmt::format("expected one of {}, found {}{}", all,
                                                       in_quotes(name), suggestion(name, names)));
  }
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace chromasim
