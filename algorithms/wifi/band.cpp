#include "algorithms/wifi/band.hpp"

#include <array>
#include <cmath>
#include <stdexcept>

#include <fmt/format.h>

namespace chromasim {
namespace {

struct BandRow {
  std::string_view name;
  /// The centre of channel n lies 5 n MHz above `base`.
  double base;
  double middle;
  std::size_t step;
  std::size_t widest;
};

constexpr std::array band_rows{BandRow{"wifi-2.4", 2407, 2440, 1, 40},
                               BandRow{"wifi-5", 5000, 5500, 4, 160},
                               BandRow{"wifi-6", 5950, 6500, 4, 160}};

/// Channels that follow each other without a gap, and the color of the first.
struct ChannelRow {
  std::string_view band;
  std::size_t first;
  std::size_t last;
  std::size_t color;
};

constexpr std::array channel_rows{ChannelRow{"wifi-2.4", 1, 14, 1}, ChannelRow{"wifi-5", 36, 64, 1},
                                  ChannelRow{"wifi-5", 100, 144, 17},
                                  ChannelRow{"wifi-5", 149, 177, 33},
                                  ChannelRow{"wifi-6", 1, 233, 1}};

/// What a region allows indoors, after Linux's wireless-regdb. The time is in seconds.
struct RegionRow {
  std::string_view region;
  std::string_view band;
  std::size_t first;
  std::size_t last;
  double listening_time = 0;
};

constexpr std::array region_rows{
    RegionRow{"US", "wifi-2.4", 1, 11},       RegionRow{"US", "wifi-5", 36, 48},
    RegionRow{"US", "wifi-5", 52, 144, 60},   RegionRow{"US", "wifi-5", 149, 165},
    RegionRow{"US", "wifi-6", 1, 233},        RegionRow{"EU", "wifi-2.4", 1, 13},
    RegionRow{"EU", "wifi-5", 36, 48},        RegionRow{"EU", "wifi-5", 52, 116, 60},
    RegionRow{"EU", "wifi-5", 120, 128, 600}, RegionRow{"EU", "wifi-5", 132, 140, 60},
    RegionRow{"EU", "wifi-6", 1, 93}};

/// Channel 14 alone does not follow the formula.
constexpr double centre_of_channel_14 = 2484;

}  // namespace

Band::Band(std::string_view name, std::string_view region) : name_(name), region_(region) {
  const auto* const band = std::ranges::find(band_rows, name, &BandRow::name);
  if (band == band_rows.end() || std::ranges::count(regions(), region) == 0) {
    throw std::invalid_argument(fmt::format("there is no band {} in {}", name, region));
  }
  frequency_ = band->middle;
  step_ = band->step;
  widest_ = band->widest;
  for (const ChannelRow& row : channel_rows) {
    for (std::size_t number = row.first; row.band == name && number <= row.last; number += step_) {
      channels_.resize(row.color + (number - row.first) / step_);
      channels_.push_back({.number = number});
    }
  }
  for (const RegionRow& row : region_rows) {
    for (Channel& own : channels_) {
      if (row.region == region && row.band == name && row.first <= own.number &&
          own.number <= row.last) {
        own = {own.number, true, row.listening_time};
      }
    }
  }
}

std::vector<std::string> Band::names() {
  std::vector<std::string> all(band_rows.size());
  std::ranges::transform(band_rows, all.begin(), &BandRow::name);
  return all;
}

std::vector<std::string> Band::regions() {
  std::vector<std::string> all(region_rows.size());
  std::ranges::transform(region_rows, all.begin(), &RegionRow::region);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::optional<std::pair<std::string, std::size_t>> Band::channel_at(double megahertz) {
  if (std::abs(megahertz - centre_of_channel_14) < 1) {
    return std::pair(std::string(band_rows.front().name), std::size_t{14});
  }
  for (const ChannelRow& row : channel_rows) {
    const BandRow& band = *std::ranges::find(band_rows, row.band, &BandRow::name);
    for (std::size_t number = row.first; number <= row.last; number += band.step) {
      if (std::abs(band.base + 5 * static_cast<double>(number) - megahertz) < 1) {
        return std::pair(std::string(band.name), number);
      }
    }
  }
  return std::nullopt;
}

Color Band::color_of(std::size_t channel) const {
  const auto found = std::ranges::find(channels_, channel, &Channel::number);
  return found != channels_.end() ? Color(found - channels_.begin()) : no_color;
}

bool Band::has_radar(Block block) const {
  return std::ranges::any_of(std::span(channels_).subspan(block.lowest, block.width),
                             [](const Channel& own) { return own.listening_time > 0; });
}

std::string Band::spell(const ColorSet& colors) const {
  std::string text;
  colors.for_each([&](Color color) {
    if (!colors.contains(Color{color - 1})) {
      text += fmt::format("{}{}", text.empty() ? "" : ", ", channel(color));
    } else if (!colors.contains(Color{color + 1})) {
      text += fmt::format("-{}", channel(color));
    }
  });
  return text;
}

std::string Band::spell_all() const {
  ColorSet all;
  for (Color color{1}; color <= colors(); ++color) {
    if (channel(color) != 0) {
      all.insert(color);
    }
  }
  return spell(all) + (step_ > 1 ? fmt::format(", in steps of {}", step_) : "");
}

std::vector<double> Band::overlaps() const {
  std::vector<double> shares;
  for (std::size_t distance = 1; distance < clear_distance(); ++distance) {
    shares.push_back(static_cast<double>(clear_distance() - distance) /
                     static_cast<double>(clear_distance()));
  }
  return shares;
}

std::vector<std::size_t> Band::widths() const {
  std::vector<std::size_t> all;
  for (std::size_t width = 20; width <= widest_; width *= 2) {
    all.push_back(width);
  }
  return all;
}

std::size_t Band::colors_in(std::size_t megahertz) const {
  return std::ranges::count(widths(), megahertz) > 0 ? 1 + (megahertz - 20) / (5 * step_) : 0;
}

std::optional<Block> Band::block_of(Color primary, std::size_t width, bool reaches_down) const {
  std::size_t lowest = primary;
  if (is_aligned()) {
    lowest -= (primary - 1) % width;
  } else if (const std::size_t last = primary + width - 1;
             primary >= width && (reaches_down || last > colors() || !is_legal(last))) {
    lowest -= width - 1;
  }
  for (std::size_t color = lowest; color < lowest + width; ++color) {
    if (color > colors() || channel(color) == 0) {
      return std::nullopt;
    }
  }
  return Block{lowest, width};
}

}  // namespace chromasim
