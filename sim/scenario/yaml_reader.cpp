#include <map>
#include <sstream>

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"
#include "sim/scenario/yaml.hpp"

namespace chromasim {
namespace {

using Kind = Node::Kind;

constexpr std::size_t most_yaml_bytes = 2U << 20U;
constexpr std::size_t most_depth = 32;
constexpr std::size_t most_tree_bytes = 200U << 20U;

Place place_of(const YAML::Mark& mark, const Place& file) {
  return mark.is_null() ? file : file.at(mark.line + 1, mark.column + 1);
}

/// Where the quoted text that opens at `start` closes, or npos.
std::size_t closing_quote(std::string_view text, std::size_t start) {
  const char quote = text[start];
  for (std::size_t i = start + 1; i < text.size(); ++i) {
    if (quote == '"' ? text[i] == '\\' : text.substr(i, 2) == "''") {
      ++i;
    } else if (text[i] == quote) {
      return i;
    }
  }
  return std::string_view::npos;
}

/// Whether the line ends in `|` or `>` and their indicators, so that the deeper lines are text.
bool opens_block_scalar(std::string_view line) {
  line = trimmed(line.substr(0, line.find(" #")));
  line = line.substr(0, line.find_last_not_of("+-123456789") + 1);
  return line == "|" || line == ">" || line.ends_with(" |") || line.ends_with(" >");
}

/// Catches the slips that yaml-cpp misreads or blames on another line, and nesting so deep that
/// it would take the parser long to give up.
void check_lines(std::string_view text, const Place& file) {
  std::size_t brackets = 0;
  std::size_t block_indent = std::string_view::npos;  // of the line that opened a block scalar
  for (Lines lines(text, file); lines.next();) {
    const std::string_view line = lines.line();
    const std::size_t indent = line.find_first_not_of(" \t");
    if (indent == std::string_view::npos || line[indent] == '#' ||
        line.find_first_not_of(' ') > block_indent) {
      continue;
    }
    block_indent = brackets == 0 && opens_block_scalar(line) ? line.find_first_not_of("- ")
                                                             : std::string_view::npos;
    if (const std::size_t tab = line.find('\t'); tab < indent && brackets == 0) {
      throw InputError(lines.place(line.substr(tab)), "YAML is indented with spaces, not tabs");
    }
    if (const std::size_t odd = line.find(":\xC2\xA0");
        odd != std::string_view::npos && line.find_first_of("#\"'") > odd) {
      throw InputError(lines.place(line.substr(odd)),
                       "a no-break space follows this colon; type a plain one");
    }
    for (const char letter : line.substr(0, line.find(" #"))) {
      brackets += static_cast<std::size_t>(letter == '[' || letter == '{');
      brackets -= static_cast<std::size_t>((letter == ']' || letter == '}') && brackets > 0);
    }
    if (brackets > 1000) {
      throw InputError(lines.place(line),
                       fmt::format("it is nested more than {} deep", most_depth));
    }
  }
}

/// After a syntax error: the first quote that opens a value and does not close on its line.
void blame_open_quote(std::string_view text, const Place& file, std::size_t last_line) {
  for (Lines lines(text, file); lines.next() && lines.number() <= last_line;) {
    const std::string_view line = lines.line();
    for (std::size_t i = 0; i < line.size() && line[i] != '#'; ++i) {
      if (line[i] != '"' && line[i] != '\'') {
        continue;
      }
      const std::string_view before = trimmed(line.substr(0, i));
      if (before.empty() || std::string_view(":-,[{").find(before.back()) != std::string::npos) {
        const Place place = lines.place(line.substr(i));
        i = closing_quote(line, i);
        if (i == std::string_view::npos) {
          throw InputError(place, "this quote is never closed");
        }
      }
    }
  }
}

class TreeBuilder final : public YAML::EventHandler {
 public:
  TreeBuilder(std::string_view text, Place file) : text_(text), file_(std::move(file)) {}

  Node take_root() { return std::move(root_); }

  void OnDocumentStart(const YAML::Mark& mark) override { document_ = place_of(mark, file_); }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add(Node::empty(Kind::null, place_of(mark, file_)), anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) {
      throw InputError(place_of(mark, file_), "this alias stands inside what it refers to");
    }
    charge(found->second, place_of(mark, file_), open_.size());
    add(found->second, YAML::NullAnchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    Node node = Node::scalar(value, place_of(mark, file_));
    node.quoted = tag != "?";
    const auto start = static_cast<std::size_t>(mark.pos);
    if (node.quoted && text_.substr(start, 1).find_first_of("\"'") == 0 &&
        closing_quote(text_, start) == std::string_view::npos) {
      throw InputError(node.place, "this quote is never closed");
    }
    add(std::move(node), anchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Kind::list, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Kind::map, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  void open(Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    Node node = Node::empty(kind, place_of(mark, file_));
    charge(node, node.place, open_.size());
    open_.emplace_back(std::move(node), anchor);
  }

  void close() {
    auto [node, anchor] = std::move(open_.back());
    open_.pop_back();
    if (node.is(Kind::map)) {
      pair_up(node);
    } else {
      check_items(node);
    }
    add(std::move(node), anchor);
  }

  /// Counts a copy of `node` against the limits.
  void charge(const Node& node, const Place& place, std::size_t depth) {
    bytes_ += sizeof(Node) + node.text.size() + 2 * node.key.size();
    if (depth > most_depth) {
      throw InputError(place, fmt::format("it is nested more than {} deep", most_depth));
    }
    if (bytes_ > most_tree_bytes) {
      throw InputError(
          place, fmt::format("its aliases expand to more than {} MiB", most_tree_bytes >> 20U));
    }
    for (const Node& child : node.children) {
      charge(child, place, depth + 1);
    }
  }

  void add(Node node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      charge(node, node.place, 0);
      anchors_[anchor] = node;
    }
    if (!open_.empty()) {
      open_.back().first.children.push_back(std::move(node));
    } else if (root_.is(Kind::null)) {
      root_ = std::move(node);
    } else if (!node.is(Kind::null)) {
      throw InputError(document_, "a second YAML document starts here; a scenario is one document");
    }
  }

  /// Turns the children of a map, which alternate between keys and values, into entries.
  static void pair_up(Node& map) {
    std::vector<Node> items = std::exchange(map.children, {});
    std::map<std::string, std::size_t> lines;
    std::vector<Node> merged;
    for (std::size_t i = 0; i + 1 < items.size(); i += 2) {
      const Node& key = items[i];
      Node& value = items[i + 1];
      check_key(key, value, map);
      value.set_key(key.text, key.place);
      if (value.is(Kind::null)) {
        value.place = key.place;
      }
      if (key.text == "<<" && !key.quoted) {
        collect_merged(value, merged);
      } else if (const auto [first, is_new] = lines.emplace(value.folded_key, key.place.line);
                 is_new) {
        map.children.push_back(std::move(value));
      } else {
        throw InputError(key.place, fmt::format("duplicate key {}; it is first given on line {}",
                                                in_quotes(key.text), first->second));
      }
    }
    for (Node& entry : merged) {
      if (lines.emplace(entry.folded_key, 0).second) {
        map.children.push_back(std::move(entry));
      }
    }
  }

  static void check_key(const Node& key, const Node& value, const Node& map) {
    if (!key.is(Kind::scalar)) {
      throw InputError(key.place, fmt::format("expected a key, found {}", key.describe()));
    }
    // In `{density: 0,25}` the comma ends the entry, and 25 becomes a key.
    if (value.is(Kind::null) && parse_real(key.text) && !map.children.empty() &&
        parse_real(map.children.back().text)) {
      const Node& before = map.children.back();
      throw InputError(before.place,
                       fmt::format("{}: write {} without a comma; decimals follow a point",
                                   before.key, in_quotes(before.text + "," + key.text)));
    }
  }

  /// In `[1,000, 2,000]` each comma ends an item.
  static void check_items(const Node& list) {
    for (std::size_t i = 1; i < list.children.size(); ++i) {
      const Node& before = list.children[i - 1];
      const Node& item = list.children[i];
      const bool joined = item.place.line == before.place.line &&
                          item.place.column == before.place.column + before.text.size() + 1;
      if (joined && item.text.size() == 3 && item.text[0] == '0' && parse_count(before.text) &&
          item.text.find_first_not_of("0123456789") == std::string::npos) {
        throw InputError(before.place, fmt::format("write {} without a comma",
                                                   in_quotes(before.text + "," + item.text)));
      }
    }
  }

  static void collect_merged(Node& source, std::vector<Node>& merged) {
    if (!source.is(Kind::map) && !source.is(Kind::list)) {
      throw unexpected(source, "<<", "a map, or a list of maps");
    }
    for (Node& child : source.children) {
      if (source.is(Kind::list)) {
        collect_merged(child, merged);
      } else {
        merged.push_back(std::move(child));
      }
    }
  }

  std::string_view text_;
  Place file_;
  Place document_;
  Node root_;
  std::vector<std::pair<Node, YAML::anchor_t>> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  std::size_t bytes_ = 0;
};

}  // namespace

Node parse_yaml(const std::string& text, const Place& place) {
  if (text.size() > most_yaml_bytes) {
    throw InputError(place,
                     fmt::format("a scenario may have at most {} MiB", most_yaml_bytes >> 20U));
  }
  check_lines(text, place);
  std::istringstream stream(text);
  TreeBuilder builder(text, place);
  try {
    YAML::Parser parser(stream);
    // A stray comma makes the parser report empty documents for ever.
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents > 100) {
        throw InputError(place, "this is not valid YAML: something stands outside any key");
      }
    }
  } catch (const YAML::Exception& error) {
    const Place where = place_of(error.mark, place);
    blame_open_quote(text, place, where.line);
    throw InputError(where,
                     fmt::format("this is not valid YAML ({}); check the indentation, colons "
                                 "and brackets here and just before",
                                 error.msg));
  }
  return builder.take_root();
}

}  // namespace chromasim
