#include "sim/input/channel_numbers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace chromasim {

Color ChannelNumbers::color_at(std::size_t channel, const Place& place) const {
  const Color color = band != nullptr ? band->color_of(channel) : Color{channel};
  if (band != nullptr && color == no_color) {
    throw InputError(place, fmt::format("{} has no channel {}; in any region, it has {}",
                                        band->title(), channel, band->spell_all()));
  }
  return color;
}

ColorSet ChannelNumbers::colors_at(const ColorList& list) const {
  if (band == nullptr) {
    return list.colors;
  }
  ColorSet colors;
  list.written.for_each([&](Color number) { colors.insert(color_at(number, list.place)); });
  list.colors.for_each([&](Color number) { colors.insert(band->color_of(number)); });
  colors.erase(no_color);
  return colors;
}

std::size_t ChannelNumbers::colors_in(std::size_t width, const Place& place) const {
  const std::size_t colors = band != nullptr ? band->colors_in(width) : width;
  if (band != nullptr && colors == 0) {
    throw InputError(place, fmt::format("expected a width in {} of {} MHz, found {}", band->title(),
                                        fmt::join(band->widths(), ", "), width));
  }
  return colors;
}

Block ChannelNumbers::block_at(std::size_t channel, std::size_t colors, const Place& place,
                               bool reaches_down) const {
  if (band == nullptr) {
    return {channel, colors};
  }
  if (const auto block = band->block_of(color_at(channel, place), colors, reaches_down)) {
    return *block;
  }
  throw InputError(place,
                   fmt::format("no block of {} MHz holds channel {}", width(colors), channel));
}

bool looks_like_wifi(std::size_t channel) {
  return Band("wifi-5", "US").color_of(channel) != no_color;
}

bool looks_like_wifi(const ColorList& list) {
  constexpr std::size_t lowest_channel = 36;
  bool all_are = !list.written.empty() && list.written.first() >= lowest_channel;
  list.written.for_each(
      [&](Color number) { all_are = all_are && looks_like_wifi(number.value()); });
  return all_are;
}

}  // namespace chromasim
