#include "sim/scenario/band.hpp"

#include <fmt/ranges.h>

#include "algorithms/constraints/color_bits.hpp"
#include "sim/input/channel_numbers.hpp"
#include "sim/scenario/section.hpp"

namespace chromasim {
namespace {

/// The channels that the region, `radar` and `channels` leave.
ColorSet open_channels(const Section& section, const Settings& settings, Point& point) {
  const Band& band = *point.conditions.band;
  ColorSet legal;
  for (Color color{1}; color <= band.colors(); ++color) {
    if (band.is_legal(color)) {
      legal.insert(color);
    }
  }
  ColorSet open = legal;
  if (const Node* node = section.find("channels"); node != nullptr && !node->is(Node::Kind::null)) {
    open = ChannelNumbers{&band}.colors_at(read_color_list(*node, "band.channels", point));
  }
  ColorSet(open).for_each([&](Color color) {
    if (!legal.contains(color)) {
      throw section.error("channels",
                          fmt::format("the region {} does not allow channel {}; it has {}",
                                      band.region(), band.channel(color), band.spell(legal)));
    }
    if (!settings.flag("radar") && band.has_radar({color, 1})) {
      open.erase(color);
    }
  });
  if (open.empty()) {
    throw section.error("channels", "it leaves no channel, or with `radar: false` none is left");
  }
  return open;
}

bool has_band_block(const Band& band, const ColorSet& open, std::size_t width) {
  bool has_any = false;
  open.for_each([&](Color color) {
    const auto block = band.block_of(color, width);
    has_any |= block && contains_all(open, *block);
  });
  return has_any;
}

/// In colors, the widest first. A width for which the channels have no block is left out.
std::vector<std::size_t> read_band_widths(const Section& section, const Settings& settings,
                                          Point& point) {
  const Band& band = *point.conditions.band;
  // 40 MHz takes most of 2.4 GHz, so nobody gets it unasked.
  std::vector<std::size_t> megahertz = band.is_aligned() ? band.widths() : std::vector{20UL};
  if (settings.has("widths")) {
    megahertz.clear();
    for (const double width : settings.reals("widths")) {
      if (std::ranges::count(band.widths(), width) == 0) {
        throw section.error("widths",
                            fmt::format("expected some of {} MHz in {}, found {}",
                                        fmt::join(band.widths(), ", "), band.title(), width));
      }
      megahertz.push_back(static_cast<std::size_t>(width));
    }
  }
  const ColorSet open = point.band.value_or(BandKeys{}).open;
  std::vector<std::size_t> widths;
  for (const std::size_t width : band.widths()) {
    if (std::ranges::count(megahertz, width) > 0 &&
        has_band_block(band, open, band.colors_in(width))) {
      widths.insert(widths.begin(), band.colors_in(width));
    }
  }
  if (widths.empty()) {
    throw section.error("widths", fmt::format("the channels {} hold no block of {} MHz",
                                              band.spell(open), fmt::join(megahertz, " or ")));
  }
  // A lone width is a number, so that a sweep of it has a numeric axis.
  point.values.emplace_back("band.widths",
                            megahertz.size() == 1
                                ? Value(static_cast<std::int64_t>(megahertz.front()))
                                : Value(std::vector<double>(megahertz.begin(), megahertz.end())));
  return widths;
}

}  // namespace

std::vector<Parameter> band_parameters() {
  using Type = Parameter::Type;
  return {{.name = "name",
           .type = Type::choice,
           .help = "The Wi-Fi band, whose real channels take the place of `colors`.",
           .words = Band::names()},
          {.name = "region",
           .type = Type::choice,
           .help = "Whose law says which channels there are.",
           .fallback = Band::regions().front(),
           .words = Band::regions()},
          {.name = "radar",
           .type = Type::flag,
           .help = "false keeps out of the channels that must yield to radar.",
           .fallback = true},
          {.name = "widths",
           .type = Type::reals,
           .help = "Those that may be used, in MHz. By default all, but in 2.4 GHz only 20.",
           .optional = true},
          {.name = "channels",
           .type = Type::texts,
           .help = "The only channels that may be used, such as [36-48, 149].",
           .optional = true},
          {.name = "period",
           .type = Type::real,
           .help = "The length of a period in seconds, for radar's times.",
           .fallback = 3600.0,
           .min = 1e-3,
           .max = 1e9}};
}

void read_band(const Node& root, Point& point) {
  const Node map = map_at(root, "band", "band", "{name: wifi-5}");
  if (map.is(Node::Kind::null)) {
    return;
  }
  const Section section(map, "band.");
  std::vector<Parameter> parameters = band_parameters();
  section.check_keys(names_of(parameters));
  std::erase_if(parameters, [](const Parameter& key) { return key.name == "channels"; });
  Settings settings;
  section.read(parameters, settings);
  point.conditions.band = std::make_shared<Band>(settings.text("name"), settings.text("region"));
  point.conditions.period_seconds = settings.real("period");
  Settings kept = settings;
  kept.erase("widths");
  point.keep_values("band.", kept);
  point.band = BandKeys{.open = open_channels(section, settings, point)};
  point.band->widths = read_band_widths(section, settings, point);
}

ColorList read_color_list(const Node& node, const std::string& key, Point& point) {
  ColorList list;
  std::vector<std::string> texts;
  const bool is_list = node.is(Node::Kind::list) || node.is(Node::Kind::null);
  for (const Node& item : is_list ? std::span(node.children) : std::span(&node, 1)) {
    if (!item.is(Node::Kind::scalar) || !list.add(item.text, item.place)) {
      throw unexpected(item, key,
                       point.conditions.band
                           ? "a channel's number, or a range of them"
                           : fmt::format("a color from 1 to {}, or a range such as 2-5",
                                         point.conditions.colors));
    }
    texts.push_back(item.text);
  }
  point.values.emplace_back(key, texts);
  return list;
}

}  // namespace chromasim
