#include "sim/input/graphs/edge_headings.hpp"

#include <algorithm>
#include <array>

namespace chromasim {

std::optional<std::pair<std::size_t, std::size_t>> end_columns(const Headings& headings) {
  constexpr std::array<std::pair<const char*, const char*>, 25> pairs{{{"source", "target"},
                                                                       {"cell", "neighbors"},
                                                                       {"cell", "neighbours"},
                                                                       {"site", "neighbors"},
                                                                       {"node", "neighbors"},
                                                                       {"von", "nach"},
                                                                       {"quelle", "ziel"},
                                                                       {"origen", "destino"},
                                                                       {"source", "cible"},
                                                                       {"origin", "destination"},
                                                                       {"cell", "neighbor"},
                                                                       {"cell", "neighbour"},
                                                                       {"site", "neighbor"},
                                                                       {"source", "destination"},
                                                                       {"from", "to"},
                                                                       {"src", "dst"},
                                                                       {"src", "dest"},
                                                                       {"node1", "node2"},
                                                                       {"nodea", "nodeb"},
                                                                       {"vertex1", "vertex2"},
                                                                       {"site1", "site2"},
                                                                       {"sitea", "siteb"},
                                                                       {"id1", "id2"},
                                                                       {"sourceid", "targetid"},
                                                                       {"fromnodeid", "tonodeid"}}};
  for (const auto& [one, other] : pairs) {
    const auto first = find_column(headings, {one});
    const auto second = find_column(headings, {other});
    if (first && second) {
      return std::pair(*first, *second);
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
  const Names twins{"1 2",
                    "a b",
                    "u v",
                    "i j",
                    "from to",
                    "source target",
                    "src dst",
                    "start end",
                    "serving neighbor",
                    "serving neighbour"};
  return own != one.words.end() && std::ranges::count(twins, *own + ' ' + *others) > 0 &&
         std::equal(own + 1, one.words.end(), others + 1);
}

}  // namespace chromasim
