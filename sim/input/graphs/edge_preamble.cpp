#include "sim/input/graphs/edge_preamble.hpp"

#include <algorithm>
#include <vector>

#include "chromasim/parameters.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"

namespace chromasim {

bool is_edge_comment(std::string_view text) {
  return text.starts_with('#') || text.starts_with('%') || text.starts_with("//");
}

EdgePreamble::EdgePreamble(std::string_view text) {
  Lines lines(text, {});
  while (lines.next() &&
         (trimmed(lines.line()).empty() || is_edge_comment(trimmed(lines.line())))) {
    read(fold_name(trimmed(lines.line())));
  }
  const std::string_view first =
      lines.line().substr(0, std::min(lines.line().find('{'), lines.line().find(" # ")));
  for (const char candidate : {',', ';', '\t'}) {
    separator = first.find(candidate) != std::string::npos ? candidate : separator;
  }
}

void EdgePreamble::read(std::string_view line) {
  std::vector<std::string_view> words;
  line.remove_prefix(std::min(line.find_first_not_of("#%"), line.size()));
  while (!line.empty() && words.size() < 5) {
    words.push_back(take_word(line));
  }
  if (words.size() >= 4 && words[0] == "nodes:" && words[2] == "edges:") {
    vertices = parse_count(words[1]).value_or(0);
    edges = parse_count(words[3]).value_or(0);
  } else if (!words.empty() && (words[0] == "sym" || words[0] == "asym" || words[0] == "bip")) {
    konect = true;
    bipartite = words[0] == "bip";
  } else if (konect && words.size() == 3 && parse_count(words[0])) {
    edges = parse_count(words[0]).value_or(0);
    vertices =
        parse_count(words[1]).value_or(0) + (bipartite ? parse_count(words[2]).value_or(0) : 0);
  }
}

}  // namespace chromasim
