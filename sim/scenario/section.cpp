#include "sim/scenario/section.hpp"

#include <algorithm>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

std::optional<bool> parse_flag(std::string_view text) {
  const std::string word = fold_name(text);
  if (word == "true" || word == "yes" || word == "on") {
    return true;
  }
  if (word == "false" || word == "no" || word == "off") {
    return false;
  }
  return std::nullopt;
}

std::optional<Value> parse_value(const std::string& text, const Parameter& parameter) {
  for (const std::string& word : parameter.words) {
    if (word == text || fold_name(word) == fold_name(text)) {
      return word;
    }
  }
  switch (parameter.type) {
    case Parameter::Type::flag:
      return parse_flag(text);
    case Parameter::Type::real:
    case Parameter::Type::reals:
      if (const auto real = parse_real(text); real && parameter.in_range(*real)) {
        return *real + 0.0;  // never −0
      }
      break;
    case Parameter::Type::integer:
    case Parameter::Type::seed:
      if (const auto count = parse_count(text); count && parameter.in_range(double(*count))) {
        return std::in_range<std::int64_t>(*count) ? Value(static_cast<std::int64_t>(*count))
                                                   : Value(std::to_string(*count));
      }
      break;
    case Parameter::Type::text:
    case Parameter::Type::texts:
    case Parameter::Type::path:
      if (!text.empty() && text.find('\0') == std::string::npos && is_utf8(text)) {
        return text;
      }
      break;
    case Parameter::Type::choice:
      break;
  }
  return std::nullopt;
}

std::string hint(const Node& node, const Parameter& parameter) {
  if (node.is(Node::Kind::list) || node.find("from") != nullptr) {
    return "; to try several values, put the key under 'sweep'";
  }
  if (parameter.type == Parameter::Type::choice) {
    return node.is(Node::Kind::scalar) ? suggestion(node.text, parameter.words) : "";
  }
  if (!is_number_with_comma(node.text)) {
    return "";
  }
  return parameter.type == Parameter::Type::real
             ? "; write it without a comma: decimals follow a point"
             : "; write it without a comma, or put several values under 'sweep'";
}

/// A lone value is a list of one.
template <class Element>
Value read_list(const Node& node, const Parameter& parameter, std::string_view key) {
  std::vector<Element> list;
  const bool is_list = node.is(Node::Kind::list) && !node.children.empty();
  for (const Node& item : is_list ? std::span(node.children) : std::span(&node, 1)) {
    const auto value =
        item.is(Node::Kind::scalar) ? parse_value(item.text, parameter) : std::nullopt;
    if (!value) {
      throw unexpected(item, key, parameter.expectation());
    }
    list.push_back(std::get<Element>(*value));
  }
  return list;
}

/// Of the `known` dotted keys, the part after `group` and its dot.
std::vector<std::string> keys_within(const std::vector<std::string>& known, const Node& group) {
  std::vector<std::string> inner;
  for (const std::string& name : known) {
    if (fold_name(name).starts_with(group.folded_key + '.')) {
      inner.push_back(name.substr(name.find('.') + 1));
    }
  }
  return inner;
}

/// Each name up to its first dot, once.
std::vector<std::string> first_steps(const std::vector<std::string>& known) {
  std::vector<std::string> steps(known.size());
  std::transform(known.begin(), known.end(), steps.begin(),
                 [](const std::string& name) { return name.substr(0, name.find('.')); });
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
  return steps;
}

bool is_among(const std::vector<std::string>& names, std::string_view key) {
  return std::find(names.begin(), names.end(), key) != names.end() ||
         std::any_of(names.begin(), names.end(),
                     [&](const std::string& name) { return fold_name(name) == fold_name(key); });
}

}  // namespace

Value read_value(const Node& node, const Parameter& parameter, std::string_view key) {
  if (parameter.type == Parameter::Type::reals || parameter.type == Parameter::Type::texts) {
    return (parameter.type == Parameter::Type::reals
                ? read_list<double>
                : read_list<std::string>)(node, parameter, key);
  }
  if (node.is(Node::Kind::scalar)) {
    if (auto value = parse_value(node.text, parameter)) {
      return std::move(*value);
    }
  }
  throw InputError(unexpected(node, key, parameter.expectation()).what() + hint(node, parameter));
}

Node value_node(const Value& value) {
  const auto list_node = [](const auto& items) {
    Node list = Node::empty(Node::Kind::list);
    std::transform(items.begin(), items.end(), std::back_inserter(list.children), value_node);
    return list;
  };
  if (const auto* reals = std::get_if<std::vector<double>>(&value)) {
    return list_node(*reals);
  }
  if (const auto* texts = std::get_if<std::vector<std::string>>(&value)) {
    return list_node(*texts);
  }
  Node node = Node::scalar(to_text(value));
  node.quoted = std::holds_alternative<std::string>(value) &&
                (parse_real(node.text) || parse_flag(node.text).has_value());
  return node;
}

Node map_at(const Node& parent, const char* key, const char* full_key, const char* example) {
  const Node* node = parent.find(key);
  if (node == nullptr || node->is(Node::Kind::null)) {
    return Node::empty(Node::Kind::null, parent.place);
  }
  if (!node->is(Node::Kind::map)) {
    throw unexpected(*node, full_key, fmt::format("a map such as {}", example));
  }
  return *node;
}

Section::Section(const Node& map, std::string prefix) : map_(&map), prefix_(std::move(prefix)) {}

void Section::check_keys(const std::vector<std::string>& known,
                         const std::vector<ForeignKey>& foreign, bool tolerant) const {
  const std::vector<std::string> steps = first_steps(known);
  for (const Node& entry : map_->children) {
    const std::string key = prefix_ + entry.key;
    if (const auto inner = keys_within(known, entry); !inner.empty()) {
      if (!entry.is(Node::Kind::map) && !entry.is(Node::Kind::null)) {
        throw unexpected(entry, key, fmt::format("a map with the keys {}", fmt::join(inner, ", ")));
      }
      Section(entry, key + '.').check_keys(inner);
    } else if (!is_among(steps, entry.key)) {
      check_foreign(entry, steps, foreign, tolerant);
    }
  }
}

void Section::check_foreign(const Node& entry, const std::vector<std::string>& known,
                            const std::vector<ForeignKey>& foreign, bool tolerant) const {
  std::string advice = suggestion(entry.key, known);
  std::vector<const ForeignKey*> namesakes;
  for (const ForeignKey& other : foreign) {
    if (fold_name(other.name.substr(0, other.name.find('.'))) == entry.folded_key) {
      namesakes.push_back(&other);
    }
  }
  if (!namesakes.empty()) {
    if (tolerant) {
      if (namesakes.size() == 1 && entry.is(Node::Kind::scalar)) {
        read_value(entry, *namesakes.front(), prefix_ + entry.key);
      }
      return;
    }
    advice = fmt::format("; it goes with '{}'", namesakes.front()->owner);
  }
  throw InputError(entry.key_place,
                   fmt::format("unknown key {}{}\n  The keys here are {}.",
                               in_quotes(prefix_ + entry.key), advice, fmt::join(known, ", ")));
}

void Section::read(const std::vector<Parameter>& parameters, Settings& settings,
                   const Settings& defaults) const {
  for (const Parameter& parameter : parameters) {
    const Node* node = find(parameter.name);
    if (node != nullptr && !(parameter.optional && node->is(Node::Kind::null))) {
      settings.set(parameter.name, read_value(*node, parameter, prefix_ + parameter.name));
    } else if (const Value* given = defaults.find(parameter.name)) {
      settings.set(parameter.name, *given);
    } else if (parameter.fallback) {
      settings.set(parameter.name, *parameter.fallback);
    } else if (!parameter.optional) {
      throw error(parameter.name, "it is missing; expected " + parameter.expectation());
    }
  }
}

const Node* Section::find(std::string_view key) const {
  const std::size_t dot = key.find('.');
  const Node* node = map_->find(key.substr(0, dot));
  return node != nullptr && dot != std::string_view::npos ? node->find(key.substr(dot + 1)) : node;
}

InputError Section::error(std::string_view key, std::string_view problem) const {
  const Node* node = find(key);
  return {node != nullptr ? node->place : map_->place,
          fmt::format("{}{}: {}", printable(prefix_), key, problem)};
}

}  // namespace chromasim
