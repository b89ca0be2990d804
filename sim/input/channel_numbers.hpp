#pragma once

#include "algorithms/wifi/band.hpp"
#include "sim/input/channel_lists.hpp"

namespace chromasim {

/// Between colors and the numbers that users type and read. Under a Wi-Fi band those are real
/// channels and MHz, and otherwise they are the colors themselves.
///
/// Each function that takes a `Place` throws an `InputError` there for a number that does not
/// exist.
struct ChannelNumbers {
  /// No color is channel 0.
  [[nodiscard]] std::size_t channel(std::size_t color) const {
    return band != nullptr ? band->channel(color) : color;
  }
  [[nodiscard]] std::size_t width(std::size_t colors) const {
    return band != nullptr ? band->megahertz(colors) : colors;
  }

  [[nodiscard]] Color color_at(std::size_t channel, const Place& place) const;
  /// A range stands for all channels between its ends, which must be channels.
  [[nodiscard]] ColorSet colors_at(const ColorList& list) const;
  [[nodiscard]] std::size_t colors_in(std::size_t width, const Place& place) const;
  /// The block of so many colors that holds a primary channel, or without a band that starts there.
  [[nodiscard]] Block block_at(std::size_t channel, std::size_t colors, const Place& place,
                               bool reaches_down = false) const;

  /// It may be null.
  const Band* band = nullptr;
};

/// Whether that is the number of a Wi-Fi channel in 5 GHz.
bool looks_like_wifi(std::size_t channel);
/// Whether all the numbers that were written in the list are.
bool looks_like_wifi(const ColorList& list);

inline constexpr const char* wifi_hint =
    "if these are Wi-Fi channels, `band: {name: wifi-5}` takes the place of `colors`, and knows "
    "their real numbers";

}  // namespace chromasim
