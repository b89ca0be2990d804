#include "sim/scenario/node.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

template <class Entries>
auto* find_entry(Entries& entries, std::string_view name) {
  const std::string folded = fold_name(name);
  const auto found = std::find_if(entries.begin(), entries.end(),
                                  [&](const Node& entry) { return entry.folded_key == folded; });
  return found != entries.end() ? &*found : nullptr;
}

}  // namespace

Node Node::scalar(std::string text, Place place) {
  Node node = empty(Kind::scalar, std::move(place));
  node.text = std::move(text);
  return node;
}

Node Node::empty(Kind kind, Place place) {
  Node node;
  node.kind = kind;
  node.place = std::move(place);
  return node;
}

void Node::set_key(std::string new_key, Place new_place) {
  folded_key = fold_name(new_key);
  key = std::move(new_key);
  key_place = std::move(new_place);
}

const Node* Node::find(std::string_view name) const {
  return is(Kind::map) ? find_entry(children, name) : nullptr;
}

Node* Node::find(std::string_view name) {
  return is(Kind::map) ? find_entry(children, name) : nullptr;
}

Node& Node::put(Node entry) {
  if (Node* old = find(entry.key)) {
    return *old = std::move(entry);
  }
  return children.emplace_back(std::move(entry));
}

Node& Node::put(std::string name, Node value) {
  value.set_key(std::move(name), value.key_place.source ? value.key_place : value.place);
  return put(std::move(value));
}

void Node::erase(std::string_view name) {
  const std::string folded = fold_name(name);
  std::erase_if(children, [&](const Node& entry) { return entry.folded_key == folded; });
}

std::string Node::describe() const {
  switch (kind) {
    case Kind::scalar:
      return in_quotes(text);
    case Kind::list:
      return children.empty() ? "an empty list" : "a list";
    case Kind::map:
      return "a map";
    case Kind::null:
      break;
  }
  return "nothing";
}

InputError unexpected(const Node& node, std::string_view key, std::string_view expectation) {
  return {node.place,
          fmt::format("{}: expected {}, found {}", printable(key), expectation, node.describe())};
}

}  // namespace chromasim
