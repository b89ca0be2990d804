#include "sim/scenario/color_powers.hpp"

#include <map>

#include <fmt/format.h>

#include "algorithms/radio/color_powers.hpp"
#include "sim/input/bytes.hpp"
#include "sim/input/site_index.hpp"
#include "sim/scenario/band.hpp"
#include "sim/scenario/section.hpp"
#include "sim/scenario/yaml.hpp"

namespace chromasim {
namespace {

/// One entry of the list.
struct PowerRule {
  /// By site: whether it applies there.
  std::vector<bool> applies;
  /// Empty for all.
  ColorSet colors;
  double milliwatts = 0;
  Place place;
};

/// By site: its position, from 1, among the sites at the same place.
std::vector<std::size_t> sector_numbers(const GraphModel& graph) {
  std::vector<std::size_t> numbers(graph.sites->size(), 1);
  std::map<std::pair<double, double>, std::size_t> counts;
  for (std::size_t site = 0; graph.map && site < graph.map->x.size(); ++site) {
    numbers[site] = ++counts[{graph.map->x[site], graph.map->y[site]}];
  }
  return numbers;
}

std::vector<bool> chosen_sites(const Section& section, const Settings& settings,
                               const GraphModel& graph) {
  std::vector<bool> is_chosen(graph.sites->size(), !settings.has("sites"));
  if (settings.has("sites")) {
    const SiteIndex index(*graph.sites);
    for (const std::string& name : settings.texts("sites")) {
      const auto site = index.find(name);
      if (!site) {
        throw section.error(
            "sites", fmt::format("expected {}, found {}", index.expectation(), in_quotes(name)));
      }
      is_chosen[*site] = true;
    }
  }
  if (settings.has("sector")) {
    const std::vector<std::size_t> numbers = sector_numbers(graph);
    for (std::size_t site = 0; site < numbers.size(); ++site) {
      is_chosen[site] = is_chosen[site] && numbers[site] == settings.count("sector");
    }
    if (std::ranges::count(is_chosen, true) == 0) {
      throw section.error("sector", "no site is that sector of its mast");
    }
  }
  return is_chosen;
}

PowerRule read_power_rule(const Node& entry, std::size_t position, Point& point) {
  if (!entry.is(Node::Kind::map)) {
    throw unexpected(entry, "radio.color_powers",
                     "a map such as {sector: 1, colors: 1-8, power: 43}");
  }
  const std::string prefix = fmt::format("radio.color_powers.{}.", position);
  const Section section(entry, prefix);
  std::vector<Parameter> parameters = color_power_parameters();
  section.check_keys(names_of(parameters));
  std::erase_if(parameters, [](const Parameter& key) { return key.name == "colors"; });
  Settings settings;
  section.read(parameters, settings);
  point.keep_values(prefix, settings);
  const bool is_off =
      settings.at("power") == Value("off") || settings.at("power") == Value("false");
  PowerRule rule{.applies = chosen_sites(section, settings, point.conditions.graph),
                 .colors = {},
                 .milliwatts = is_off ? 0 : from_decibels(settings.real("power")),
                 .place = entry.place};
  if (const Node* colors = entry.find("colors")) {
    const ColorList list = read_color_list(*colors, prefix + "colors", point);
    if (list.highest == 0) {
      throw section.error("colors", "it lists no color; leave it out for all");
    }
    if (list.highest > point.conditions.colors) {
      const std::string problem = fmt::format("expected colors from 1 to k, which is {}, found {}",
                                              point.conditions.colors, list.highest);
      throw TooFewColors(section.error("colors", problem), list.highest);
    }
    rule.colors = list.colors;
  }
  return rule;
}

std::vector<PowerRule> read_power_rules(const Node& radio, Point& point) {
  const Node* const given = radio.find("color_powers");
  if (given == nullptr || given->is(Node::Kind::null)) {
    return {};
  }
  if (!given->is(Node::Kind::list)) {
    throw unexpected(*given, "radio.color_powers",
                     "a list such as [{sector: 1, colors: 1-8, power: 43}]");
  }
  // A table has no room for the list, so where cases vary it, they show this in its place.
  point.values.emplace_back("radio.color_powers",
                            fmt::format("list {}", checksum(emit_yaml(*given)).substr(0, 4)));
  std::vector<PowerRule> rules;
  for (const Node& entry : given->children) {
    rules.push_back(read_power_rule(entry, rules.size(), point));
    if (point.sharing && rules.back().milliwatts > 0) {
      throw InputError(
          entry.place,
          "radio.color_powers: under `sharing` two users cost the same on every color, "
          "so the colors cannot have powers of their own; they can only be `off`");
    }
    if (point.conditions.radio->measured && rules.back().milliwatts > 0) {
      throw InputError(entry.place,
                       "radio.color_powers: a measured graph does not say what its sites send, so "
                       "only `power: off` has a meaning");
    }
  }
  return rules;
}

/// A later rule takes the place of an earlier one.
double share_at(Site site, Color color, const std::vector<PowerRule>& rules, const Radio& radio) {
  const auto last = std::find_if(rules.rbegin(), rules.rend(), [&](const PowerRule& rule) {
    return rule.applies[site] && (rule.colors.empty() || rule.colors.contains(color));
  });
  const double own = radio.power * (radio.site_powers ? (*radio.site_powers)[site] : 1);
  return last != rules.rend() ? last->milliwatts / own : 1;
}

void bar_silent_colors(const ColorPowers& powers, std::size_t sites, Spectrum& spectrum) {
  for (Site site{0}; site < sites; ++site) {
    ColorSet(spectrum.open_at(site)).for_each([&](Color color) {
      if (powers.sent(site, {color, 1}) == 0) {
        spectrum.open.resize(sites, ColorSet(spectrum.open.front()));
        spectrum.open[site].erase(color);
      }
    });
  }
}

}  // namespace

std::vector<Parameter> color_power_parameters() {
  using Type = Parameter::Type;
  return {{.name = "power",
           .type = Type::real,
           .help = "The power in dBm. A site may not use a color that is off.",
           .min = -300,
           .max = 200,
           .words = {"off", "false"}},
          {.name = "colors",
           .type = Type::texts,
           .help = "Such as [1, 5-8]; all if not given.",
           .optional = true},
          {.name = "sites",
           .type = Type::texts,
           .help = "By name; all if not given.",
           .optional = true},
          {.name = "sector",
           .type = Type::integer,
           .help = "Only the first, the second, ... site of each mast.",
           .optional = true,
           .min = 1}};
}

void settle_color_powers(const Node& root, Point& point, Spectrum& spectrum) {
  const std::shared_ptr<const Radio> radio = point.conditions.radio;
  const std::vector<PowerRule> rules =
      radio ? read_power_rules(*root.find("radio"), point) : std::vector<PowerRule>();
  if (!radio || (rules.empty() && !radio->is_fully_loaded)) {
    return;
  }
  const SiteGraph& sites = *point.conditions.graph.sites;
  auto settled = std::make_shared<Radio>(*radio);
  settled->color_powers = std::make_shared<const ColorPowers>(
      spectrum, sites.size(), radio->leakage,
      [&](Site site, Color color) { return share_at(site, color, rules, *radio); });
  point.conditions.radio = settled;
  bar_silent_colors(*settled->color_powers, sites.size(), spectrum);
  for (Site site{0}; site < sites.size() && !rules.empty(); ++site) {
    if (spectrum.open_at(site).empty()) {
      throw InputError(rules.back().place,
                       fmt::format("radio.color_powers: site {} is left with no color to send on",
                                   in_quotes(sites.name(site))));
    }
  }
}

}  // namespace chromasim
