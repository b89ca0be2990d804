#include "sim/scenario/colorers.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "algorithms/mdp/best_policy.hpp"
#include "sim/scenario/section.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_colorers = 1000;

Preset read_preset(const Node& node, const Registry& registry) {
  if (!node.is(Node::Kind::scalar)) {
    throw unexpected(node, "colorers", "a preset such as LF, or a map of keys");
  }
  if (auto preset = registry.preset(node.text)) {
    return std::move(*preset);
  }
  if (node.text.find(',') != std::string::npos) {
    throw unexpected(node, "colorers", "a list in brackets, such as [LF, DSATUR]");
  }
  std::vector<std::string> names = names_of(registry.presets);
  const std::string all = fmt::to_string(fmt::join(names, ", "));
  for (std::string& name : names) {
    if (const std::size_t hole = name.find("<N>"); hole != std::string::npos) {
      name.replace(hole, 3, "10");
    }
  }
  throw InputError(node.place,
                   fmt::format("colorers: unknown preset {}{}\n  The presets are {}.",
                               in_quotes(node.text), suggestion(node.text, names), all));
}

/// The preset, then the other keys: "LF+10TS+penalty=0.05", "dsatur+first".
std::string default_name(const Node& entry, const Registry& registry) {
  std::vector<std::string> words;
  if (const Node* preset = entry.find("preset")) {
    words.push_back(read_preset(*preset, registry).name);
  }
  for (const Node& child : entry.children) {
    const bool is_part = find_named(registry.choice_keys(), child.key) != nullptr;
    if (child.folded_key != "preset") {
      words.push_back(is_part ? child.text : fmt::format("{}={}", child.key, child.text));
    }
  }
  return fmt::to_string(fmt::join(words, "+"));
}

void name_colorer(Node& entry, const Registry& registry) {
  if (!entry.is(Node::Kind::map) || entry.children.empty()) {
    read_preset(entry, registry);
    Node map = Node::empty(Node::Kind::map, entry.place);
    map.put("preset", std::move(entry));
    entry = std::move(map);
  }
  const Node* name = entry.find("name");
  if (name == nullptr) {
    entry.put("name", Node::scalar(default_name(entry, registry), entry.place));
    return;
  }
  read_value(*name, {.name = "name", .help = ""}, "colorers.name");
  const auto keys = registry.choice_keys();
  const bool has_parts = std::any_of(keys.begin(), keys.end(), [&](const Parameter& key) {
    return entry.find(key.name) != nullptr;
  });
  if (entry.find("preset") == nullptr && (!has_parts || registry.preset(name->text))) {
    // A preset's name means that preset. Any other name needs parts, lest a typo pass.
    entry.put("preset", *name);
  }
}

template <class Part>
void list_foreign(const char* key, const std::vector<PartType<Part>>& types,
                  std::vector<ForeignKey>& foreign) {
  for (const PartType<Part>& type : types) {
    for (const Parameter& parameter : type.parameters) {
      foreign.push_back({parameter, fmt::format("{}: {}", key, type.name)});
    }
  }
}

void check_colorer_keys(const Section& section, const std::vector<Parameter>& parameters,
                        const Registry& registry) {
  std::vector<std::string> known = names_of(parameters);
  known.insert(known.begin(), {"name", "preset"});
  std::vector<ForeignKey> foreign;
  for (const Parameter& key : registry.choice_keys()) {
    foreign.push_back({key, "algorithm: greedy"});
  }
  list_foreign("algorithm", registry.algorithms, foreign);
  list_foreign("order", registry.orders, foreign);
  list_foreign("fit", registry.fits, foreign);
  list_foreign("recolor", registry.recolorings, foreign);
  bool tolerant = false;
  for (const char* choice : {"preset", "algorithm", "order", "fit", "recolor"}) {
    tolerant |= section.find(choice) != nullptr && section.find(choice)->overridden;
  }
  section.check_keys(known, foreign, tolerant);
}

}  // namespace

std::vector<Parameter> engine_parameters() {
  return {{.name = "hold",
           .type = Parameter::Type::real,
           .help = "Periods that an arrival waits before it is offered.",
           .fallback = 0.0}};
}

void name_colorers(Node& root, const Registry& registry) {
  Node* list = root.find("colorers");
  if (list == nullptr) {
    throw InputError(root.place, "colorers: it is missing; expected a list such as [LF, LF+10TS]");
  }
  if (list->is(Node::Kind::scalar)) {
    list->children = {Node::scalar(list->text, list->place)};
    list->kind = Node::Kind::list;
  }
  if (!list->is(Node::Kind::list) || list->children.empty() ||
      list->children.size() > most_colorers) {
    throw unexpected(
        *list, "colorers",
        fmt::format("a list of 1 to {} colorers, such as [LF, LF+10TS]", most_colorers));
  }
  std::set<std::string> names;
  for (Node& entry : list->children) {
    name_colorer(entry, registry);
    if (const Node& name = *entry.find("name"); !names.insert(name.text).second) {
      throw InputError(name.place, fmt::format("colorers: duplicate name {}; give each colorer a "
                                               "'name' of its own",
                                               in_quotes(name.text)));
    }
  }
}

NamedColorer read_colorer(const Node& entry, const Registry& registry) {
  NamedColorer colorer{.name = entry.find("name")->text, .settings = {}, .make = {}};
  colorer.settings.set("name", colorer.name);
  const Section section(entry, fmt::format("colorers.{}.", colorer.name));
  Settings defaults;
  if (const Node* node = entry.find("preset")) {
    Preset preset = read_preset(*node, registry);
    colorer.settings.set("preset", preset.name);
    defaults = std::move(preset.settings);
  }
  section.read({registry.choice_keys().front()}, colorer.settings, defaults);
  section.read(registry.choice_keys(colorer.settings), colorer.settings, defaults);
  std::vector<Parameter> parameters = registry.parameters(colorer.settings);
  for (Parameter& common : engine_parameters()) {
    parameters.push_back(std::move(common));
  }
  check_colorer_keys(section, parameters, registry);
  section.read(parameters, colorer.settings, defaults);
  for (const Parameter& parameter : parameters) {
    if (const Value* value = defaults.find(parameter.name)) {  // the N of LF+<N>TS may be wrong
      read_value(Node::scalar(to_text(*value), entry.place), parameter, parameter.name);
    }
  }
  colorer.make = registry.factory(colorer.settings);
  for (const std::string& name : registry.series(colorer.settings)) {
    if (colorer.own_series.size() == most_own_series) {
      throw InputError(
          entry.place,
          fmt::format("colorer {} has more than {} series of its own, which is the limit",
                      in_quotes(colorer.name), most_own_series));
    }
    colorer.own_series.emplace_back(name, own_series_at(colorer.own_series.size()));
  }
  colorer.hold = colorer.settings.real("hold");
  try {
    const std::unique_ptr<Colorer> made = colorer.make();
    colorer.offline = made->optimum() != nullptr;
    colorer.is_best_policy = dynamic_cast<const UnsolvedPolicy*>(made.get()) != nullptr;
  } catch (const SettingError& error) {
    throw section.error(error.key(), error.what());
  } catch (const std::exception& error) {
    throw InputError(entry.place, fmt::format("colorer {} cannot be made: {}",
                                              in_quotes(colorer.name), error.what()));
  }
  if (colorer.offline && colorer.hold > 0) {
    throw section.error("hold", "the offline reference holds nobody back");
  }
  return colorer;
}

}  // namespace chromasim
