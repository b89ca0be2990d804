#include "sim/scenario/key_values.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/scenario/section.hpp"
#include "sim/scenario/spectrum_keys.hpp"

namespace chromasim {
namespace {

std::string dotted(const KeyPath& path) {
  return fmt::to_string(fmt::join(path, "."));
}

Cell to_cell(const Value& value) {
  if (const auto* whole = std::get_if<std::int64_t>(&value)) {
    return *whole;
  }
  if (const auto* real = std::get_if<double>(&value)) {
    return *real;
  }
  return to_text(value);
}

/// The sections that a case may take away whole.
constexpr std::array optional_sections{"radio", "spectrum", "band", "throughput"};

}  // namespace

KeyValues::KeyValues(const std::vector<Sweep::Key>& swept) : swept_(swept.size()) {
  for (const Sweep::Key& key : swept) {
    swept_[columns_.size()].in_cases = key.in_cases;
    columns_.emplace(dotted(key.path), columns_.size());
  }
}

void KeyValues::add(const Point& point) {
  ++points_;
  for (SweptKey& column : swept_) {
    column.values.emplace_back();
  }
  for (const auto& [key, value] : point.values) {
    const std::string folded = fold_name(key);
    const auto [position, is_new] = positions_.try_emplace(folded, entries_.size());
    if (is_new) {
      entries_.push_back({key, value});
    }
    Entry& entry = entries_[position->second];
    entry.agreeing += static_cast<std::size_t>(entry.first == value);
    if (const auto column = columns_.find(folded); column != columns_.end()) {
      swept_[column->second].key = key;
      swept_[column->second].values.back() = to_cell(value);
    }
  }
  for (const std::string section : optional_sections) {
    if (const auto column = columns_.find(section); column != columns_.end()) {
      const bool is_on = std::ranges::any_of(
          point.values, [&](const auto& entry) { return entry.first.starts_with(section + '.'); });
      // The results have a series and a measure called `throughput`.
      swept_[column->second].key = section == "throughput" ? "with_throughput" : section;
      swept_[column->second].values.back() = is_on ? "on" : "off";
    }
  }
}

void KeyValues::require_used(const Sweep::Key& key) const {
  const bool is_section = std::ranges::count(optional_sections, dotted(key.path)) > 0;
  if (!is_section && !positions_.contains(dotted(key.path))) {
    throw InputError(key.place, fmt::format("{} has no effect with the models and colorers chosen",
                                            in_quotes(key.written)));
  }
}

std::vector<SweptKey> KeyValues::take_swept(const std::vector<std::string>& colorers) {
  const std::string prefix = "colorers.";
  for (SweptKey& column : swept_) {
    if (column.key.starts_with(prefix)) {
      std::size_t digits = 0;
      const std::size_t position = std::stoul(column.key.substr(prefix.size()), &digits);
      column.key.replace(prefix.size(), digits, colorers[position]);
    }
  }
  return std::move(swept_);
}

Node KeyValues::resolve(const Node& root) const {
  Node resolved = Node::empty(Node::Kind::map);
  const std::vector<KeyPath> structures = structured_keys();
  std::set<KeyPath> copied;
  for (const Entry& entry : entries_) {
    const KeyPath path = split_key(entry.key);
    const auto holds_it = [&](const KeyPath& whole) {
      return std::ranges::mismatch(whole, path).in1 == whole.end();
    };
    if (const auto whole = std::ranges::find_if(structures, holds_it); whole != structures.end()) {
      const Node* written = find_at(root, *whole);
      if (written != nullptr && copied.insert(*whole).second) {
        put_at(resolved, *whole, *written);
      }
    } else if (entry.agreeing == points_ && !columns_.contains(dotted(path))) {
      put_at(resolved, path, value_node(entry.first));
    } else if (const Node* written = find_at(root, path)) {
      put_at(resolved, path, *written);
    }
  }
  resolved.find("colorers")->kind = Node::Kind::list;
  for (const char* key : {"cases", "sweep", "plugins"}) {
    if (const Node* node = root.find(key)) {
      resolved.put(key, *node);
    }
  }
  return resolved;
}

}  // namespace chromasim
