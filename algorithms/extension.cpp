// How a plug-in joins the registry.

#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>

#include "algorithms/registry.hpp"

namespace chromasim {
namespace {

template <class Named>
void add_new(std::vector<Named>& known, Named item, const char* kind) {
  if (item.name.empty() || find_named(known, item.name) != nullptr) {
    throw std::invalid_argument(
        fmt::format("its {} needs another name than '{}'", kind, item.name));
  }
  known.push_back(std::move(item));
}

/// Removes the built-in entries that are `replaceable` and have the name of an `added` one.
template <class Named>
void make_room(std::vector<Named>& known, const std::vector<Named>& added,
               std::vector<std::string>& replaceable) {
  std::erase_if(known, [&](const Named& own) {
    return find_named(added, own.name) != nullptr && std::erase(replaceable, own.name) > 0;
  });
}

/// The name becomes that of a dataset and of a column, whose interval ends in `_low` and `_high`.
void check_series_name(const std::string& name, const std::string& part) {
  const auto is_plain = [](unsigned char letter) {
    return letter < 128 && (std::isalnum(letter) != 0 || letter == '_');
  };
  const std::string column = "_" + name;
  if (name.empty() || name.size() > 60 || !std::ranges::all_of(name, is_plain) ||
      column.ends_with("_low") || column.ends_with("_high")) {
    throw std::invalid_argument(fmt::format(
        "'{}' has a series named '{}'; expected 1 to 60 letters, digits and underscores, "
        "whose last word is not 'low' or 'high'",
        part, name));
  }
}

template <class Part>
void add_parts(std::vector<PartType<Part>>& known, std::vector<PartType<Part>> parts,
               const char* kind) {
  for (PartType<Part>& part : parts) {
    if (!part.make) {
      throw std::invalid_argument(fmt::format("its {} '{}' has no `make`", kind, part.name));
    }
    std::vector<Parameter> keys;
    for (const char* taken : {"name", "preset", "algorithm", "order", "fit", "recolor", "hold"}) {
      keys.push_back({.name = taken, .help = ""});
    }
    for (const Parameter& parameter : part.parameters) {
      add_new(keys, parameter, "parameter");
    }
    for (const std::string& name : part.series) {
      check_series_name(name, part.name);
    }
    // A part that is missing would otherwise crash a run.
    part.make = [make = part.make, name = part.name](const Settings& settings) {
      auto made = make(settings);
      return made ? std::move(made) : throw ColorerError(fmt::format("'{}' made nothing", name));
    };
    add_new(known, std::move(part), kind);
  }
}

}  // namespace

void Registry::add(Plugin plugin) {
  for (const PartType<Colorer>& algorithm : plugin.algorithms) {
    if (find_named(plugin.presets, algorithm.name) == nullptr) {
      plugin.presets.push_back({algorithm.name, algorithm.help, {{"algorithm", algorithm.name}}});
    }
  }
  make_room(algorithms, plugin.algorithms, replaceable);
  make_room(fits, plugin.fits, replaceable);
  make_room(recolorings, plugin.recolorings, replaceable);
  make_room(presets, plugin.presets, replaceable);
  add_parts(algorithms, std::move(plugin.algorithms), "algorithm");
  add_parts(orders, std::move(plugin.orders), "order");
  add_parts(fits, std::move(plugin.fits), "fit");
  add_parts(recolorings, std::move(plugin.recolorings), "recoloring");
  for (Preset& added : plugin.presets) {
    const std::vector<Parameter> keys = parameters(added.settings);
    for (const auto& [key, value] : added.settings.entries()) {
      if (find_named(keys, key) == nullptr && key != "hold") {
        throw std::invalid_argument(
            fmt::format("its preset '{}' sets the unknown key '{}'", added.name, key));
      }
    }
    add_new(presets, std::move(added), "preset");
  }
}

}  // namespace chromasim
