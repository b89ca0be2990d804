#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "chromasim/index_set.hpp"
#include "sim/input/error.hpp"

namespace chromasim {

/// The limit of `colors`, and thereby of a width or a separation.
inline constexpr std::size_t most_colors = 100'000;
inline constexpr std::size_t most_classes = 100;

/// Colors that someone listed, with what a message about the highest of them needs.
struct ColorList {
  /// Adds colors and ranges, as in `1 6 11` or `1, 9-16`. Returns false if `text` is anything else.
  bool add(std::string_view text, const Place& where);

  ColorSet colors;
  /// The single ones, and the ends of the ranges.
  ColorSet written = {};
  std::size_t highest = 0;
  Place place;
};

/// What a file of sites says of the colors that they may hold.
struct ChannelLists {
  /// Its number of channels, or 0 if it leaves that to the scenario.
  std::size_t spectrum = 0;
  /// The real number of the channel that is color 1.
  std::size_t first_channel = 1;
  // By site, or empty. A site whose allowed list is empty may hold any color.
  std::vector<ColorList> allowed;
  std::vector<ColorSet> barred;
};

}  // namespace chromasim
