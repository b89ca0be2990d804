#include "sim/scenario/set_option.hpp"

#include <algorithm>

#include "sim/input/text.hpp"
#include "sim/scenario/colorers.hpp"
#include "sim/scenario/yaml.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

void move_to(Node& node, const Place& place) {
  node.place = place;
  node.key_place = place;
  for (Node& child : node.children) {
    move_to(child, place);
  }
}

/// Takes `path`, and all below it, out of the entries of a case or of the sweep.
void pin(Node& entries, const KeyPath& path, const Node& root) {
  std::erase_if(entries.children, [&](const Node& entry) {
    // The first step is compared as written, since the colorers may not be named yet.
    if (!entry.folded_key.starts_with(path.front()) || path == KeyPath{"colorers"}) {
      return false;
    }
    const KeyPath own = key_path(entry, root);
    return own.size() >= path.size() && std::equal(path.begin(), path.end(), own.begin());
  });
}

/// Writes the value also into each whole section that a case or the sweep puts in place.
void reach_into(Node& node, const KeyPath& path, const Node& value) {
  if (path.size() < 2 || node.folded_key != path.front()) {
    for (Node& child : node.children) {
      reach_into(child, path, value);
    }
    return;
  }
  const auto put = [&](Node& section) {
    if (section.find("model") != nullptr) {
      put_at(section, std::span(path).subspan(1), value);
    }
  };
  put(node);
  std::for_each(node.children.begin(), node.children.end(), put);
}

void set_everywhere(const KeyPath& path, const Node& value, Node& root) {
  put_at(root, path, value);
  if (Node* sweep = root.find("sweep")) {
    pin(*sweep, path, root);
    reach_into(*sweep, path, value);
  }
  if (Node* cases = root.find("cases")) {
    for (Node& item : cases->children) {
      pin(item, path, root);
      reach_into(item, path, value);
    }
  }
}

}  // namespace

Node parse_set_option(const std::string& option) {
  const Place place("--set " + printable(option));
  const std::size_t equals = option.find('=');
  if (equals == std::string::npos || equals == 0) {
    throw InputError(place, "expected KEY=VALUE, such as traffic.rate=5");
  }
  const std::string text(trimmed(std::string_view(option).substr(equals + 1)));
  const bool is_yaml = text.empty() || text == "null" || text.find_first_of("[{\"'") == 0;
  Node entry = is_yaml ? parse_yaml(text, place) : Node::scalar(text);
  entry.set_key(std::string(trimmed(std::string_view(option).substr(0, equals))), place);
  move_to(entry, place);
  return entry;
}

std::vector<Sweep::Key> apply_set_option(const std::string& option, Node& root,
                                         const Registry& registry) {
  Node whole = parse_set_option(option);
  std::vector<Sweep::Key> keys;
  if (whole.folded_key == "plugins") {
    throw InputError(whole.place, "use --plugin LIBRARY");
  }
  if (whole.folded_key == "sweep" || whole.folded_key == "cases") {
    root.put(std::move(whole));
  } else if (whole.folded_key.starts_with("sweep.")) {
    if (root.find("sweep") == nullptr) {
      root.put("sweep", Node::empty(Node::Kind::map, whole.place));
    }
    whole.set_key(whole.key.substr(whole.key.find('.') + 1), whole.place);
    root.find("sweep")->put(std::move(whole));
  } else {
    std::vector<Node> entries;
    flatten(std::move(whole), names_model, entries);
    for (const Node& entry : entries) {
      if (entry.folded_key.starts_with("colorers.")) {
        name_colorers(root, registry);
      }
      const KeyPath path = key_path(entry, root);
      set_everywhere(path, entry, root);
      if (entry.is(Node::Kind::scalar) && path != KeyPath{"colorers"}) {
        keys.push_back({path, entry.key, entry.place});
      }
    }
  }
  flatten_sweep(root);
  return keys;
}

}  // namespace chromasim
