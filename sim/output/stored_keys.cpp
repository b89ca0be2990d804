#include "sim/output/stored_keys.hpp"

#include <algorithm>

#include "sim/scenario/yaml.hpp"

namespace chromasim {

StoredKeys::StoredKeys(const Layout& layout) {
  // They stand last, and may be very long.
  const std::string& text = layout.scenario;
  const std::size_t end = std::min(text.find("\ncases:"), text.find("\nsweep:"));
  try {
    root_ = parse_yaml(text.substr(0, end), Place("the stored scenario"));
  } catch (const InputError&) {
    root_ = {};  // the data are of use without it
  }
}

const Node* StoredKeys::find(std::string_view key) const {
  const Node* node = &root_;
  while (node != nullptr && !key.empty()) {
    const std::string_view first = key.substr(0, key.find('.'));
    node = node->find(first);
    key.remove_prefix(std::min(first.size() + 1, key.size()));
  }
  return node;
}

}  // namespace chromasim
