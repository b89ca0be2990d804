#include "sim/input/graphs/edge_headings.hpp"

#include <algorithm>

#include "sim/input/roles.hpp"

namespace chromasim {

std::optional<std::pair<std::size_t, std::size_t>> end_columns(const Headings& headings) {
  const auto take_column = [&](std::string_view& families) {
    const std::string_view names = families.substr(0, families.find(';'));
    families.remove_prefix(std::min(names.size() + 1, families.size()));
    return find_column(headings, names);
  };
  std::string_view targets = role_named("target").usual;
  for (std::string_view sources = role_named("source").usual; !sources.empty();) {
    const auto source = take_column(sources);
    if (const auto target = take_column(targets); source && target) {
      return std::pair(*source, *target);
    }
  }
  return std::nullopt;
}

bool are_twin_headings(const Heading& one, const Heading& other) {
  if (one.words.size() != other.words.size() || one.words.empty() ||
      (one.words.size() == 1 && one.name != "u" && one.name != "i")) {
    return false;
  }
  const auto [own, others] = std::ranges::mismatch(one.words, other.words);
  constexpr std::string_view twins =
      "1/2 a/b u/v i/j from/to source/target src/dst start/end serving/neighbor serving/neighbour";
  return own != one.words.end() && is_among(*own + '/' + *others, twins) &&
         std::equal(own + 1, one.words.end(), others + 1);
}

}  // namespace chromasim
