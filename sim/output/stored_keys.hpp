#pragma once

#include <string>

#include "analysis/results/layout.hpp"
#include "sim/scenario/node.hpp"

namespace chromasim {

/// The keys of the scenario that a results file holds, without its sweep and its cases.
class StoredKeys {
 public:
  explicit StoredKeys(const Layout& layout);

  /// The value at a dotted key, or null.
  [[nodiscard]] const Node* find(std::string_view key) const;
  /// Empty if the key is missing.
  [[nodiscard]] std::string text(std::string_view key) const {
    const Node* const node = find(key);
    return node != nullptr ? node->text : "";
  }

 private:
  Node root_;
};

}  // namespace chromasim
