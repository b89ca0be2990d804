#include "sim/scenario/sweep.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "sim/input/numbers.hpp"
#include "sim/scenario/section.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_swept_keys = 200;

bool is_range(const Node& map) {
  return !map.key.empty() && (map.find("from") != nullptr || map.find("to") != nullptr);
}

void flatten_in_place(Node& map, bool (*is_value)(const Node&)) {
  Node whole = Node::empty(Node::Kind::map);
  whole.children = std::exchange(map.children, {});
  if (!whole.children.empty()) {
    flatten(std::move(whole), is_value, map.children);
  }
}

double range_number(const Node& range, const char* key) {
  const Parameter any{.name = key,
                      .type = Parameter::Type::real,
                      .help = "",
                      .fallback = key == std::string("step") ? std::optional(1.0) : std::nullopt,
                      .min = -1e15,
                      .max = 1e15};
  Settings settings;
  Section(range, fmt::format("sweep.{}.", range.key)).read({any}, settings);
  return settings.real(key);
}

/// Rounds away the error of binary arithmetic, so that 3 × 0.1 is 0.3.
std::string range_value(double from, double step, std::size_t index) {
  const double value = from + step * static_cast<double>(index);
  if (from == std::floor(from) && step == std::floor(step)) {
    return fmt::format("{:.0f}", value);
  }
  return std::abs(value) < 1e-9 * std::abs(step) ? "0" : fmt::format("{:.14g}", value);
}

}  // namespace

void flatten_sweep(Node& root) {
  if (Node* sweep = root.find("sweep"); sweep != nullptr && !sweep->is(Node::Kind::null)) {
    if (!sweep->is(Node::Kind::map)) {
      throw unexpected(*sweep, "sweep", "a map such as {traffic.rate: [1, 2, 3]}");
    }
    flatten_in_place(*sweep, is_range);
  }
  if (Node* cases = root.find("cases"); cases != nullptr && !cases->is(Node::Kind::null)) {
    if (!cases->is(Node::Kind::list)) {
      throw unexpected(*cases, "cases", "a list of maps, or the file that holds one");
    }
    for (Node& item : cases->children) {
      if (!item.is(Node::Kind::map)) {
        throw unexpected(item, "cases", "a map such as {graph.density: 0.5, colors: 12}");
      }
      flatten_in_place(item, names_model);
    }
  }
  for (const char* key : {"sweep", "cases"}) {
    if (const Node* node = root.find(key); node != nullptr && node->children.empty()) {
      root.erase(key);
    }
  }
}

Sweep::Sweep(const Node& root) {
  if (const Node* cases = root.find("cases")) {
    std::vector<Node> items = cases->children;
    for (Node& item : items) {
      item.set_key("", item.place);
    }
    add_list(std::move(items), cases->place, root);
    for (Key& key : keys_) {
      key.in_cases = true;
    }
  }
  const Node* sweep = root.find("sweep");
  if (sweep == nullptr) {
    return;
  }
  for (const Node& entry : sweep->children) {
    if (is_range(entry)) {
      add_range(entry, root);
      continue;
    }
    if (!entry.is(Node::Kind::list) || entry.children.empty()) {
      throw unexpected(entry, "sweep." + entry.key,
                       "a list of values, or a whole range such as {from: 1, to: 5}");
    }
    std::vector<Node> items = entry.children;
    for (Node& item : items) {
      item.set_key(entry.key, entry.key_place);
    }
    add_list(std::move(items), entry.place, root);
  }
}

void Sweep::add_list(std::vector<Node> items, const Place& place, const Node& root) {
  std::vector<Changes> list;
  for (Node& item : items) {
    std::vector<Node> entries;
    if (!item.key.empty() || !item.children.empty()) {  // an empty case changes nothing
      flatten(std::move(item), names_model, entries);
    }
    Changes& changes = list.emplace_back();
    for (const Node& entry : entries) {
      const KeyPath path = key_path(entry, root);
      if (std::any_of(changes.begin(), changes.end(), [&](auto& c) { return c.path == path; })) {
        throw InputError(entry.key_place, fmt::format("duplicate key {}", in_quotes(entry.key)));
      }
      std::vector<Node> leaves;
      flatten(entry, [](const Node&) { return false; }, leaves);
      for (const Node& leaf : leaves) {
        add_key(leaf, key_path(leaf, root));
      }
      changes.push_back({path, entry});
    }
  }
  const std::size_t size = list.size();
  add_axis({size, [all = std::move(list)](std::size_t i) { return all[i]; }}, place);
}

void Sweep::add_range(const Node& range, const Node& root) {
  const Section section(range, fmt::format("sweep.{}.", range.key));
  section.check_keys({"from", "to", "step"});
  const double from = range_number(range, "from");
  const double to = range_number(range, "to");
  const double step = range_number(range, "step");
  if (step == 0 || (to - from) / step < 0) {
    throw section.error("step",
                        fmt::format("steps of {} do not lead from {} to {}", step, from, to));
  }
  const double steps = std::floor((to - from) / step + 1e-9);
  if (steps == 0 && from != to && range.find("step") == nullptr) {
    throw section.error("step",
                        fmt::format("it is missing, and steps of 1 would give only {}", from));
  }
  const KeyPath path = key_path(range, root);
  add_key(range, path);
  const auto changes = [=](std::size_t i) {
    Node value = Node::scalar(range_value(from, step, i), range.place);
    value.key_place = range.key_place;
    return Changes{{path, value}};
  };
  add_axis({static_cast<std::size_t>(std::min(steps, 1e18)) + 1, changes}, range.place);
}

void Sweep::add_axis(Axis axis, const Place& place) {
  if (axis.size > most_points / size_) {
    throw InputError(place, fmt::format("with this key the study has more than {} points, which is "
                                        "the limit",
                                        most_points));
  }
  size_ *= axis.size;
  axes_.push_back(std::move(axis));
  earlier_keys_ = keys_.size();
}

void Sweep::add_key(const Node& entry, const KeyPath& path) {
  const bool is_fixed = (path.back() == "name" && path.front() != "band") ||
                        path.front() == "sweep" || path.front() == "cases" ||
                        path == KeyPath{"colorers"};
  if (is_fixed) {
    throw InputError(entry.key_place,
                     fmt::format("{} cannot differ between points", in_quotes(entry.key)));
  }
  const auto found =
      std::find_if(keys_.begin(), keys_.end(), [&](const Key& key) { return key.path == path; });
  if (static_cast<std::size_t>(found - keys_.begin()) < earlier_keys_) {
    throw InputError(entry.key_place, fmt::format("duplicate key {}; it is already varied at {}",
                                                  in_quotes(entry.key), found->place.text()));
  }
  if (found != keys_.end()) {
    return;
  }
  if (keys_.size() == most_swept_keys) {
    throw InputError(entry.key_place, fmt::format("at most {} keys may vary", most_swept_keys));
  }
  keys_.push_back({path, entry.key, entry.key_place});
}

void Sweep::apply(std::size_t point, Node& root) const {
  std::size_t stride = size_;
  for (const Axis& axis : axes_) {
    stride /= axis.size;
    for (Change& change : axis.changes(point / stride % axis.size)) {
      put_at(root, change.path, std::move(change.value));
    }
  }
}

}  // namespace chromasim
