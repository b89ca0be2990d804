#include "sim/scenario/overrides.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/input/numbers.hpp"

namespace chromasim {
namespace {

std::size_t colorer_position(const std::string& name, const Node& colorers, const Place& place) {
  std::vector<std::string> names;
  names.reserve(colorers.children.size());
  for (const Node& entry : colorers.children) {
    names.push_back(entry.find("name")->text);
  }
  const auto position = parse_count(name);
  if (position && *position < names.size() && std::count(names.begin(), names.end(), name) == 0) {
    return *position;
  }
  return position_of(name, names, place);
}

template <class AnyNode>
AnyNode* step_into(AnyNode& node, const std::string& step) {
  if (!node.is(Node::Kind::list)) {
    return node.find(step);
  }
  const auto position = parse_count(step);
  return position && *position < node.children.size() ? &node.children[*position] : nullptr;
}

}  // namespace

KeyPath split_key(std::string_view key) {
  KeyPath path(1);
  for (const char letter : fold_name(key)) {
    if (letter == '.') {
      path.emplace_back();
    } else {
      path.back() += letter;
    }
  }
  return path;
}

KeyPath key_path(const Node& entry, const Node& root) {
  const std::string& key = entry.key;
  const std::size_t first_dot = key.find('.');
  if (first_dot != std::string::npos && entry.folded_key.starts_with("colorers.")) {
    const std::size_t last_dot = key.rfind('.');  // a name may have dots of its own
    if (first_dot == last_dot) {
      throw InputError(entry.key_place, fmt::format("expected colorers.NAME.KEY, such as "
                                                    "colorers.LF.fit, found {}",
                                                    in_quotes(key)));
    }
    const std::string name = key.substr(first_dot + 1, last_dot - first_dot - 1);
    const std::size_t position = colorer_position(name, *root.find("colorers"), entry.key_place);
    return {"colorers", std::to_string(position), fold_name(key.substr(last_dot + 1))};
  }
  KeyPath path = split_key(key);
  if (path.size() > 8) {
    throw InputError(entry.key_place, fmt::format("unknown key {}", in_quotes(key)));
  }
  return path;
}

void put_at(Node& root, std::span<const std::string> path, Node value) {
  Node* node = &root;
  for (const std::string& step : path) {
    Node* next = step_into(*node, step);
    if (next == nullptr) {
      if (!node->is(Node::Kind::map)) {
        node->kind = Node::Kind::map;
        node->children.clear();
        node->place = value.key_place;
      }
      std::string key = step;
      std::replace(key.begin(), key.end(), '-', '_');
      next = &node->put(key, Node::empty(Node::Kind::map, value.key_place));
    }
    node = next;
  }
  value.set_key(node->key, value.key_place);
  value.overridden = true;
  *node = std::move(value);
}

const Node* find_at(const Node& root, std::span<const std::string> path) {
  const Node* node = &root;
  for (std::size_t i = 0; i < path.size() && node != nullptr; ++i) {
    node = step_into(*node, path[i]);
  }
  return node;
}

void flatten(Node entry, bool (*is_value)(const Node&), std::vector<Node>& entries) {
  if (!entry.is(Node::Kind::map) || entry.children.empty() || is_value(entry)) {
    entries.push_back(std::move(entry));
    return;
  }
  for (Node& child : entry.children) {
    if (!entry.key.empty()) {
      child.set_key(entry.key + '.' + child.key, child.key_place);
    }
    flatten(std::move(child), is_value, entries);
  }
}

bool names_model(const Node& map) {
  return !map.key.empty() && map.find("model") != nullptr;
}

}  // namespace chromasim
