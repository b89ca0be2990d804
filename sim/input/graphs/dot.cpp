#include <map>
#include <utility>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graphviz.hpp>
#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/graphs/from_boost.hpp"

namespace chromasim {
namespace {

bool is_name_letter(char letter) {
  const auto byte = static_cast<unsigned char>(letter);
  return std::isalnum(byte) != 0 || letter == '_' || byte >= 0x80;
}

/// The length of the quoted string or `<HTML>` label at the front of `text`.
std::size_t dot_string_length(std::string_view text) {
  std::size_t open = 1;
  std::size_t length = 1;
  for (; length < text.size() && open > 0; ++length) {
    if (text.front() == '"') {
      open -= static_cast<std::size_t>(text[length] == '"');
      length += static_cast<std::size_t>(text[length] == '\\');
    } else {
      open += static_cast<std::size_t>(text[length] == '<');
      open -= static_cast<std::size_t>(text[length] == '>');
    }
  }
  return length;
}

/// Takes the next name, string or single character off `text`, past comments. Empty at the end.
std::string_view take_dot_token(std::string_view& text) {
  const auto take = [&text](std::size_t length) {
    const std::string_view token = text.substr(0, length);
    text.remove_prefix(token.size());
    return token;
  };
  while (text.starts_with("/*") || text.starts_with("//") || text.starts_with('#')) {
    const bool is_block = text.starts_with("/*");
    take(is_block ? std::min(text.find("*/", 2), text.size()) + 2 : text.find('\n'));
  }
  if (text.starts_with('"') || text.starts_with('<')) {
    return take(dot_string_length(text));
  }
  const auto letters = std::find_if_not(text.begin(), text.end(), is_name_letter) - text.begin();
  return take(std::max<std::size_t>(letters, 1));
}

/// The first tokens, in lower case, without blanks and `strict`.
std::vector<std::string> dot_opening(std::string_view text) {
  std::vector<std::string> tokens;
  while (tokens.size() < 3 && !text.empty()) {
    const std::string token = fold_name(take_dot_token(text).substr(0, 10));
    if (token.find_first_not_of(" \t\n") != std::string::npos && token != "strict") {
      tokens.push_back(token);
    }
  }
  tokens.resize(3);
  return tokens;
}

/// Boost's parser takes only ASCII outside quotes, and fails on many HTML labels.
std::string quote_if_needed(std::string_view token) {
  const auto is_foreign = [](char letter) { return static_cast<unsigned char>(letter) >= 0x80; };
  if (!token.starts_with('<') &&
      (token.starts_with('"') || std::none_of(token.begin(), token.end(), is_foreign))) {
    return std::string(token);
  }
  std::string inside(token);
  std::erase_if(inside, [](char letter) { return letter == '"' || letter == '\\'; });
  return '"' + inside + '"';
}

/// Counts, from above, the edges that statements such as `{a b} -- {c d}` stand for.
class JoinedSets {
 public:
  void take(std::string_view token) {
    in_brackets_ = token == "[" || (in_brackets_ && token != "]");
    if (in_brackets_ || token.empty() || token.find_first_of(" \t\n]") == 0) {
      return;
    }
    Level& level = levels_.back();
    const bool is_name = is_name_letter(token[0]) || token[0] == '"' || token[0] == '<';
    if (token == "{") {
      levels_.push_back({.name = std::exchange(subgraph_, "")});
    } else if (token == "}" && levels_.size() > 1) {
      const Level closed = std::move(level);
      levels_.pop_back();
      levels_.back().members += closed.members;
      operand(closed.name.empty() ? closed.members : sizes_[closed.name] += closed.members);
    } else if (is_name && previous_ == "subgraph") {
      subgraph_ = token;
      if (const auto known = sizes_.find(subgraph_); known != sizes_.end()) {
        const bool was_joining = level.is_joining;
        level.members = std::min(level.members + known->second, 1e9);
        operand(known->second);
        level.is_joining = was_joining;  // its body may follow
      }
    } else if (is_name && fold_name(token) != "subgraph") {
      subgraph_.clear();
      level.members += 1;
      operand(1);
    }
    levels_.back().is_joining |= previous_ == "-" && (token == "-" || token == ">");
    previous_ = fold_name(token.substr(0, 10));
  }

  [[nodiscard]] double edges() const { return edges_; }

 private:
  struct Level {
    std::string name = {};
    double members = 0;
    double latest = 0;  // the size of its latest operand
    bool is_joining = false;
  };

  void operand(double size) {
    Level& level = levels_.back();
    if (std::exchange(level.is_joining, false) && level.latest * size > 1) {
      edges_ += level.latest * size;
    }
    level.latest = size;
  }

  std::vector<Level> levels_{1};
  std::map<std::string, double> sizes_;  // of the named subgraphs
  std::string subgraph_;
  std::string previous_;
  bool in_brackets_ = false;
  double edges_ = 0;
};

/// Boost's parser also overflows its stack on deep nesting, and needs the word `subgraph` before a
/// brace.
std::string tame_dot(std::string_view text, const Place& place) {
  constexpr double most_joined_edges = 2e6;  // each takes Boost's parser 400 bytes
  JoinedSets joined;
  std::string tame;
  std::int64_t depth = 0;
  bool announced = false;  // whether `subgraph` stands since the last brace or semicolon
  while (!text.empty()) {
    const std::string_view token = take_dot_token(text);
    if (token == "{" && depth > 0 && !announced) {
      tame += " subgraph ";
    }
    announced = token.find_first_of("{};") != 0 && (announced || fold_name(token) == "subgraph");

    depth += int{token == "{"} - int{token == "}"};
    if (depth > most_nesting) {
      throw InputError(place, fmt::format("it is nested more than {} deep", most_nesting));
    }
    joined.take(token);
    if (joined.edges() > most_joined_edges) {
      throw InputError(place, fmt::format("it joins whole sets of vertices by more than {} edges, "
                                          "which is the limit; write it as an edge list",
                                          most_joined_edges));
    }
    tame += quote_if_needed(token);
  }
  if (depth > 0) {
    throw InputError(place, "a brace is never closed; this DOT file seems truncated");
  }
  return tame;
}

template <class Directedness>
RawGraph parse_dot(const std::string& text) {
  boost::adjacency_list<boost::vecS, boost::vecS, Directedness,
                        boost::property<boost::vertex_name_t, std::string>>
      graph;
  boost::dynamic_properties properties(boost::ignore_other_properties);
  // No attribute can be named so, and thus overwrite a name.
  const std::string name_key(1, '\0');
  properties.property(name_key, get(boost::vertex_name, graph));
  boost::read_graphviz(text, graph, properties, name_key);
  RawGraph raw{.format = "DOT"};
  for (const auto v : boost::make_iterator_range(vertices(graph))) {
    raw.names.push_back(get(boost::vertex_name, graph, v));
  }
  copy_structure(graph, raw);
  raw.sort_numbered_vertices();
  return raw;
}

}  // namespace

bool is_dot(std::string_view text) {
  const auto tokens = dot_opening(text);
  return (tokens[0] == "graph" || tokens[0] == "digraph") && (tokens[1] == "{" || tokens[2] == "{");
}

RawGraph read_dot(std::string_view text, const Place& place) {
  const std::string tame = tame_dot(text, place);
  try {
    return dot_opening(text)[0] == "digraph" ? parse_dot<boost::directedS>(tame)
                                             : parse_dot<boost::undirectedS>(tame);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw InputError(place, "this is not valid DOT: " + in_quotes(error.what()));
  }
}

}  // namespace chromasim
