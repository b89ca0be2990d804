#pragma once

#include <string>
#include <vector>

#include "chromasim/parameters.hpp"
#include "sim/scenario/node.hpp"

namespace chromasim {

/// Reads one value. `key` is its full name, for the message.
Value read_value(const Node& node, const Parameter& parameter, std::string_view key);
/// The node that `read_value` reads back as `value`.
Node value_node(const Value& value);

/// The map at `key`, or a null node. `full_key` and `example` are for the message.
Node map_at(const Node& parent, const char* key, const char* full_key, const char* example);

/// A key that some other model or part than the chosen one has.
struct ForeignKey : Parameter {
  /// As in "recolor: tabu".
  std::string owner;
};

/// A map of a scenario, read against the declarations of its keys.
class Section {
 public:
  /// `prefix` is the dotted path to the map, with its last dot. `map` must outlive the section.
  Section(const Node& map, std::string prefix);

  /// Refuses keys that are not among `known`. A valid foreign one is passed over if `tolerant`,
  /// which is right where a sweep or `--set` has changed the choice that it belongs to.
  void check_keys(const std::vector<std::string>& known,
                  const std::vector<ForeignKey>& foreign = {}, bool tolerant = false) const;

  /// Adds the values of `parameters` to `settings`. One that the map lacks comes from `defaults`,
  /// else from its declaration.
  void read(const std::vector<Parameter>& parameters, Settings& settings,
            const Settings& defaults = {}) const;

  /// The entry at a dotted `key`, or null.
  [[nodiscard]] const Node* find(std::string_view key) const;
  /// An error at the value of `key`, or at the map if the key is absent.
  [[nodiscard]] InputError error(std::string_view key, std::string_view problem) const;

 private:
  void check_foreign(const Node& entry, const std::vector<std::string>& known,
                     const std::vector<ForeignKey>& foreign, bool tolerant) const;

  const Node* map_;
  std::string prefix_;
};

}  // namespace chromasim
