#include "algorithms/registry.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "algorithms/colorers/greedy.hpp"

namespace chromasim {
namespace {

Settings parts(const char* order, const char* fit, const char* recolor) {
  return {{"order", order}, {"fit", fit}, {"recolor", recolor}};
}

template <class Part>
Parameter part_key(const char* key, const char* help, const std::vector<PartType<Part>>& types) {
  return {.name = key,
          .type = Parameter::Type::choice,
          .help = help,
          .fallback = types.front().name,
          .words = names_of(types)};
}

template <class Part>
const PartType<Part>& chosen(const std::vector<PartType<Part>>& types, const Settings& settings,
                             const char* key) {
  if (!settings.has(key)) {
    return types.front();
  }
  if (const auto* type = find_named(types, settings.text(key))) {
    return *type;
  }
  throw std::invalid_argument(fmt::format("no {} is named '{}'", key, settings.text(key)));
}

bool is_greedy(const Registry& registry, const Settings& choices) {
  return !chosen(registry.algorithms, choices, "algorithm").make;
}

template <class Visitor>
void for_each_chosen(const Registry& registry, const Settings& choices, const Visitor& visit) {
  if (is_greedy(registry, choices)) {
    visit(chosen(registry.orders, choices, "order"));
    visit(chosen(registry.fits, choices, "fit"));
    visit(chosen(registry.recolorings, choices, "recolor"));
  }
  visit(chosen(registry.algorithms, choices, "algorithm"));
}

/// The number that stands in `name` where `pattern` has `<N>`, if the rest matches.
std::optional<std::int64_t> match_number(std::string_view pattern, std::string_view name) {
  const std::size_t hole = pattern.find("<n>");
  if (hole == std::string_view::npos || !name.starts_with(pattern.substr(0, hole))) {
    return std::nullopt;
  }
  const char* const end = name.data() + name.size();
  std::uint32_t number = 0;
  const auto [rest, error] = std::from_chars(name.data() + hole, end, number);
  if (error != std::errc{} || std::string_view(rest, end) != pattern.substr(hole + 3)) {
    return std::nullopt;
  }
  return number;
}

}  // namespace

Registry Registry::builtin() {
  return {
      .algorithms = {greedy_algorithm(), rlf_algorithm(), fixed_plan_algorithm(),
                     optimum_algorithm(), best_policy_algorithm(), throughput_algorithm(),
                     hostapd_algorithm(), openwifi_algorithm()},
      .orders = {arrival_order(), largest_first_order(), dsatur_order(), smallest_first_order()},
      .fits = {first_fit(), next_fit(), best_fit(), random_fit(), pack_fit(),
               least_interfered_fit(), borrow_fit(), least_cost_fit(), least_power_fit()},
      .recolorings = {no_recoloring(), sequential_recoloring(), permuted_sequential_recoloring(),
                      tabu_recoloring(), chain_recoloring(), deep_recoloring(), shift_recoloring(),
                      search_recoloring()},
      .presets = {
          {"FF", "First-Fit: each user takes the lowest free color.",
           parts("arrival", "first", "none")},
          {"NF", "Next-Fit: each user takes the next free color after the one given last.",
           parts("arrival", "next", "none")},
          {"RANDOM", "Each user takes a random free color.", parts("arrival", "random", "none")},
          {"LI",
           "Least Interfered: each user takes the free color on which it hears the least. It needs "
           "`radio`.",
           parts("arrival", "least-interfered", "none")},
          {"LF",
           "Largest First: of the users who arrive together, those with the most neighbors choose "
           "first.",
           parts("lf", "best", "none")},
          {"DSATUR",
           "Of the users who arrive together, those with the fewest free colors choose first.",
           parts("dsatur", "best", "none")},
          {"LF+SR",
           "LF with Sequential Recoloring: it colors everyone anew where that serves more users.",
           parts("lf", "best", "sequential")},
          {"LF+SRP", "LF+SR, which then Permutes the colors so that fewer users change theirs.",
           parts("lf", "best", "sequential-permuted")},
          {"LF+<N>TS",
           "LF with a Tabu Search that moves others to make room. The number, as in LF+10TS, is "
           "how many steps it tries without progress.",
           parts("lf", "best", "tabu")},
          {"PACK", "Takes the color that leaves the neighbors the most choice, and moves nobody.",
           parts("lf", "pack", "none")},
          {"PACK+CHAIN",
           "PACK, which moves a few users where that makes room for a newcomer. Recommended.",
           parts("lf", "pack", "chain")},
          {"PACK+DEEP", "PACK with a long search for room, which serves more users and moves more.",
           parts("lf", "pack", "deep")},
          {"PACK+OVERLOAD",
           "For far too few colors: easy users first, and harmful ones refused.",
           {{"order", "smallest-first"}, {"fit", "pack"}, {"max_harm", 0.9}}},
          {"BORROW",
           "Each site has its own colors, and borrows others where that pays. It moves nobody.",
           parts("lf", "borrow", "none")},
          {"BORROW+SHIFT",
           "BORROW, which moves a few users where that makes room. Recommended where there are "
           "sites.",
           parts("lf", "borrow", "shift")},
          {"LEAST",
           "Takes the color that adds the least interference, and moves nobody. It is for "
           "`sharing`.",
           parts("lf", "least-cost", "none")},
          {"LEAST+SEARCH",
           "Under `sharing`: LEAST, with the changes that are worth their price. Recommended "
           "there.",
           parts("lf", "least-cost", "search")},
          {"THROUGHPUT",
           "With `throughput`: chooses channels and widths for it. Recommended there.",
           {{"algorithm", "throughput"}}},
          {"HOSTAPD",
           "Each access point takes the channel that is least busy when it starts, as hostapd "
           "does.",
           {{"algorithm", "least-busy"}}},
          {"OPENWIFI",
           "Each access point takes the channel that the fewest others use, as OpenWiFi does.",
           {{"algorithm", "least-used"}}},
          {"RLF",
           "Recursive Largest First: gives one color to as many users as it can, and then the "
           "next.",
           {{"algorithm", "rlf"}}},
          {"FCA",
           "Fixed Channel Assignment: each site may use only its own share of the colors.",
           {{"algorithm", "fixed-plan"}}},
          {"OPT",
           "The optimum of each period. It is offline: it may take colors away, and no real "
           "network can.",
           {{"algorithm", "optimum"}}},
          {"MDP",
           "The best online policy, for a small network with Poisson calls.",
           {{"algorithm", "best-policy"}}},
      }};
}

std::optional<Preset> Registry::preset(std::string_view name) const {
  for (const Preset& candidate : presets) {
    if (const auto number = match_number(fold_name(candidate.name), fold_name(name))) {
      Preset numbered = candidate;
      numbered.name.replace(numbered.name.find("<N>"), 3, std::to_string(*number));
      numbered.settings.set("patience", *number);
      return numbered;
    }
  }
  const Preset* found = find_named(presets, name);
  if (found == nullptr || found->name.find("<N>") != std::string::npos) {
    return std::nullopt;
  }
  return *found;
}

std::vector<Parameter> Registry::choice_keys(const Settings& choices) const {
  const Parameter algorithm = part_key("algorithm", "The kind of colorer.", algorithms);
  if (!is_greedy(*this, choices)) {
    return {algorithm};
  }
  return {algorithm,
          part_key("order", "In which order the offered users take their turns.", orders),
          part_key("fit", "Which free color a user takes.", fits),
          part_key("recolor", "What is done for a user who finds no free color.", recolorings)};
}

std::vector<Parameter> Registry::parameters(const Settings& choices) const {
  std::vector<Parameter> all = choice_keys(choices);
  for_each_chosen(*this, choices, [&](const auto& type) {
    all.insert(all.end(), type.parameters.begin(), type.parameters.end());
  });
  return all;
}

Registry::Needs Registry::needs(const Settings& choices) const {
  Needs all;
  for_each_chosen(*this, choices, [&](const auto& type) {
    all.sites = type.needs_sites ? type.name : all.sites;
    all.interchangeable_colors =
        type.needs_interchangeable_colors ? type.name : all.interchangeable_colors;
    all.radio = type.needs_radio ? type.name : all.radio;
    all.throughput = type.needs_throughput ? type.name : all.throughput;
    all.pairwise_conflicts = type.needs_pairwise_conflicts ? type.name : all.pairwise_conflicts;
  });
  return all;
}

std::vector<std::string> Registry::series(const Settings& choices) const {
  std::vector<std::string> all;
  for_each_chosen(*this, choices, [&](const auto& type) {
    for (const std::string& name : type.series) {
      if (std::ranges::count(all, name) == 0) {
        all.push_back(name);
      }
    }
  });
  return all;
}

ColorerFactory Registry::factory(Settings settings) const {
  for (const Parameter& parameter : parameters(settings)) {
    if (parameter.fallback && !settings.has(parameter.name)) {
      settings.set(parameter.name, *parameter.fallback);
    }
  }
  if (const auto& make = chosen(algorithms, settings, "algorithm").make) {
    return [make, settings] { return make(settings); };
  }
  return [order = chosen(orders, settings, "order").make, fit = chosen(fits, settings, "fit").make,
          recoloring = chosen(recolorings, settings, "recolor").make, settings] {
    return std::make_unique<GreedyColorer>(GreedyPass(order(settings), fit(settings)),
                                           recoloring(settings), settings);
  };
}

std::unique_ptr<Colorer> make_colorer(std::string_view preset) {
  const Registry registry = Registry::builtin();
  if (const auto found = registry.preset(preset)) {
    return registry.factory(found->settings)();
  }
  throw std::invalid_argument(fmt::format("no colorer preset is named '{}'", preset));
}

}  // namespace chromasim
