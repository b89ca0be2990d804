#include <algorithm>
#include <unordered_set>

#include "chromasim/random.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/site_index.hpp"

namespace chromasim {
namespace {

bool is_list_comment(std::string_view line) {
  return line.empty() || line.starts_with('#') || line.starts_with('%');
}

/// The numbers of each line that is no comment. None, unless each has more than two.
std::vector<std::vector<std::uint64_t>> wide_rows_of(std::string_view text) {
  std::vector<std::vector<std::uint64_t>> rows;
  for (Lines lines(text, {}); lines.next();) {
    std::string line(trimmed(lines.line()));
    if (line.empty() || line.starts_with('#')) {
      continue;
    }
    std::replace(line.begin(), line.end(), ',', ' ');
    auto numbers = numbers_of(line);
    if (!numbers || numbers->size() <= 2) {
      return {};
    }
    rows.push_back(std::move(*numbers));
  }
  return rows;
}

}  // namespace

std::vector<std::string> names_in_list(std::string_view list) {
  constexpr std::string_view marks = " \t,;|:[]{}()'\"";
  std::vector<std::string> names;
  for (std::size_t at = list.find_first_not_of(marks); at != std::string_view::npos;) {
    const std::size_t end = list.find_first_of(marks, at);
    names.push_back(plain_name(list.substr(at, end - at)));
    at = list.find_first_not_of(marks, end);
  }
  return names;
}

/// Each vertex has one line, and each edge stands at both of its ends.
bool is_adjacency_table(std::string_view text) {
  const auto rows = wide_rows_of(text);
  std::uint64_t imbalance = 0;
  std::unordered_set<std::uint64_t> heads;
  for (const auto& row : rows) {
    heads.insert(row[0]);
    for (const std::uint64_t neighbor : row) {
      imbalance += split_seed(row[0], neighbor) - split_seed(neighbor, row[0]);
    }
  }
  return rows.size() > 2 && heads.size() == rows.size() && imbalance == 0;
}

/// No vertex has two lines, most neighbors have one, and all names or none are numbers.
bool may_be_adjacency_lists(std::string_view text) {
  std::unordered_set<std::string> heads;
  std::vector<std::string> all;
  for (Lines lines(text, {}); lines.next();) {
    const auto names = is_list_comment(trimmed(lines.line())) ? std::vector<std::string>()
                                                              : names_in_list(lines.line());
    if (!names.empty() && !heads.insert(names.front()).second) {
      return false;
    }
    all.insert(all.end(), names.begin(), names.end());
  }
  const auto numbers =
      std::ranges::count_if(all, [](const auto& name) { return parse_count(name).has_value(); });
  const auto strangers =
      std::ranges::count_if(all, [&](const auto& name) { return !heads.contains(name); });
  return (numbers == 0 || numbers == std::ssize(all)) &&
         2 * strangers <= std::ssize(all) - std::ssize(heads);
}

bool has_colon_lists(std::string_view text) {
  for (Lines lines(text, {}); lines.next();) {
    std::string_view line = trimmed(lines.line());
    if (!is_list_comment(line) && !take_word(line).ends_with(':') && take_word(line) != ":") {
      return false;
    }
  }
  return true;
}

RawGraph read_adjacency_lists(std::string_view text, const Place& place) {
  RawGraph graph{.format = "adjacency list"};
  NamedVertices vertex(graph);
  for (Lines lines(text, place); lines.next();) {
    if (is_list_comment(trimmed(lines.line()))) {
      continue;
    }
    const std::vector<std::string> names = names_in_list(lines.line());
    for (const std::string& name : names) {
      const Site head = vertex(names.front());
      if (&name != names.data()) {
        graph.edges.emplace_back(head, vertex(name));
      }
    }
  }
  graph.sort_numbered_vertices();
  return graph;
}

}  // namespace chromasim
