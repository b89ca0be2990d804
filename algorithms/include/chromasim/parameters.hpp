#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace chromasim {

/// The value of one key of a scenario.
using Value = std::variant<bool, std::int64_t, double, std::string, std::vector<double>,
                           std::vector<std::string>>;

/// As a scenario would spell it.
std::string to_text(const Value& value);

/// The form in which names are compared: lower case, `-` for `_`, and "color" for "colour".
std::string fold_name(std::string_view name);

/// One key of a scenario, declared once. Validation, defaults and `list` follow from it.
struct Parameter {
  /// `reals` and `texts` are lists, and a `seed` is any whole number below 2^64.
  enum class Type : std::uint8_t { flag, integer, real, seed, choice, text, path, reals, texts };

  /// A dot in it stands for a nested map.
  std::string name;
  Type type = Type::text;
  /// One sentence for `chromasim list` and the schema.
  std::string help;
  /// Without one, the key is required, unless it is `optional`.
  std::optional<Value> fallback = std::nullopt;
  bool optional = false;
  /// The range of a number, or of each in a list.
  double min = 0;
  double max = std::numeric_limits<double>::infinity();
  /// Whether `min` itself is refused.
  bool above_min = false;
  /// The values of a choice, or the words that a number or a flag accepts too.
  std::vector<std::string> words = {};

  /// What a value must be, such as "a number from 0 to 1".
  [[nodiscard]] std::string expectation() const;
  /// Whether `value` lies within `min` and `max`.
  [[nodiscard]] bool in_range(double value) const;
};

/// Validated values by parameter name, in the order in which they were set.
class Settings {
 public:
  using Entry = std::pair<std::string, Value>;

  Settings() = default;
  Settings(std::initializer_list<Entry> entries) : entries_(entries) {}

  /// Adds a value, or replaces the one of that name.
  void set(std::string_view name, Value value);
  /// Removes the value of that name, if there is one.
  void erase(std::string_view name);
  /// Null if there is no value of that name.
  [[nodiscard]] const Value* find(std::string_view name) const;
  /// Whether there is a value of that name.
  [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }
  /// All names with their values.
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

  // The value of a name, as the type that its parameter declares. Each of these throws
  // `std::out_of_range` for a name that has no value.
  [[nodiscard]] const Value& at(std::string_view name) const;
  [[nodiscard]] bool flag(std::string_view name) const;
  [[nodiscard]] std::size_t count(std::string_view name) const;
  [[nodiscard]] double real(std::string_view name) const;
  [[nodiscard]] const std::string& text(std::string_view name) const;
  [[nodiscard]] const std::vector<double>& reals(std::string_view name) const;
  [[nodiscard]] const std::vector<std::string>& texts(std::string_view name) const;

 private:
  std::vector<Entry> entries_;
};

/// A value that is valid alone, but not with the others. The scenario's reader adds its place.
class SettingError : public std::invalid_argument {
 public:
  /// `key` is the parameter to blame, and `problem` says what is wrong with it.
  SettingError(std::string key, const std::string& problem)
      : std::invalid_argument(problem), key_(std::move(key)) {}

  [[nodiscard]] const std::string& key() const { return key_; }

 private:
  std::string key_;
};

/// The element of `items` whose `name` matches, else null.
template <class Named>
const Named* find_named(const std::vector<Named>& items, std::string_view name) {
  const std::string folded = fold_name(name);
  for (const Named& item : items) {
    if (item.name == name || fold_name(item.name) == folded) {
      return &item;
    }
  }
  return nullptr;
}

/// The `name` of each of `items`, in their order.
template <class Named>
std::vector<std::string> names_of(const std::vector<Named>& items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const Named& item : items) {
    names.push_back(item.name);
  }
  return names;
}

}  // namespace chromasim
