#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "chromasim/plugin.hpp"

namespace chromasim {

/// Makes a fresh colorer for each run.
using ColorerFactory = std::function<std::unique_ptr<Colorer>()>;

/// Every part and preset that a scenario can name.
struct Registry {
  /// For each need of `PartType`, the name of a chosen part that has it, or an empty one.
  struct Needs {
    std::string sites;
    std::string interchangeable_colors;
    std::string radio;
    std::string pairwise_conflicts;
    std::string throughput;
  };

  static Registry builtin();
  /// Throws `std::invalid_argument` if a name is taken, or something is missing.
  void add(Plugin plugin);

  /// The preset that `name` spells in any letter case, under its proper name.
  [[nodiscard]] std::optional<Preset> preset(std::string_view name) const;

  /// `algorithm`, and the keys that choose the parts if `choices` names the greedy one or none.
  [[nodiscard]] std::vector<Parameter> choice_keys(const Settings& choices = {}) const;
  /// `choice_keys`, then the parameters of all that `choices` names.
  [[nodiscard]] std::vector<Parameter> parameters(const Settings& choices) const;
  [[nodiscard]] Needs needs(const Settings& choices) const;
  /// The series of their own that those parts record, each once.
  [[nodiscard]] std::vector<std::string> series(const Settings& choices) const;
  /// Keys that `settings` lacks take their defaults.
  [[nodiscard]] ColorerFactory factory(Settings settings) const;

  // The first of each kind is the default.
  std::vector<PartType<Colorer>> algorithms;
  std::vector<PartType<Order>> orders;
  std::vector<PartType<Fit>> fits;
  std::vector<PartType<Recoloring>> recolorings;
  /// `<N>` in a name stands for a number, which becomes the patience.
  std::vector<Preset> presets;
  /// The built-in names that are newer than some plug-ins. A plug-in's own takes the place of such
  /// a one, so that it keeps working.
  std::vector<std::string> replaceable{"least-cost",   "least-power", "search",     "LEAST",
                                       "LEAST+SEARCH", "throughput",  "least-busy", "least-used",
                                       "THROUGHPUT",   "HOSTAPD",     "OPENWIFI",   "best-policy",
                                       "MDP"};
};

}  // namespace chromasim
