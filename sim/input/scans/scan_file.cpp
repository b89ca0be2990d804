#include "sim/input/scans/scan_file.hpp"

#include <array>

#include <boost/algorithm/string/replace.hpp>

#include "algorithms/wifi/band.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/scans/formats.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

/// Text that has been through a web page or a mail has no-break spaces.
std::string with_plain_spaces(std::string_view text) {
  return boost::replace_all_copy(std::string(text), "\xC2\xA0", " ");
}

/// By the first line that shows one, since a network's name further on may look like any.
std::optional<ScanFormat> scan_format_of(std::string_view text) {
  constexpr std::size_t most_lines = 100;
  const std::array formats{iw_format(), iwinfo_format(), netsh_format(), airport_format(),
                           nmcli_format()};
  for (Lines lines(text, {}); lines.next() && lines.number() <= most_lines;) {
    for (const ScanFormat& format : formats) {
      if (!trimmed(lines.line()).starts_with('#') && format.begins_at(trimmed(lines.line()))) {
        return format;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::string decode_scan(const std::string& bytes, const Place& place) {
  try {
    return decode_text(bytes, place);
  } catch (const InputError&) {
    std::string ascii = bytes;
    std::ranges::replace_if(ascii, [](unsigned char byte) { return byte >= 0x80; }, '?');
    return decode_text(std::move(ascii), place);
  }
}

bool is_scan(std::string_view text) {
  constexpr std::size_t enough_bytes = 1U << 16U;
  return scan_format_of(with_plain_spaces(text.substr(0, enough_bytes))).has_value();
}

Scan read_scan(std::string_view written, const Place& place) {
  const std::string text = with_plain_spaces(written);
  if (trimmed(text).empty()) {
    return {"an empty scan", {}};
  }
  const auto format = scan_format_of(text);
  if (!format) {
    throw InputError(place,
                     "this is no scan that lists networks; expected the output of `iw dev DEVICE "
                     "scan`, `iwinfo DEVICE scan`, `nmcli dev wifi`, `netsh wlan show networks "
                     "mode=bssid` or `airport -s`");
  }
  Scan scan{format->name, format->read(text, place)};
  for (const Sighting& own : scan.sightings) {
    if (own.signal > 0 || own.signal < -130) {
      throw InputError(own.place, "expected a signal from -130 to 0 dBm for this network");
    }
  }
  return scan;
}

std::optional<std::string> bssid_in(std::string_view text) {
  constexpr std::size_t length = 17;
  std::string address(text);
  for (std::size_t i = 0; i < address.size(); ++i) {
    const auto letter = static_cast<unsigned char>(address[i]);
    const bool is_separator = i % 3 == 2;
    if (is_separator ? letter != ':' && letter != '-'
                     : std::isxdigit(letter) == 0 && std::tolower(letter) != 'x') {
      return std::nullopt;
    }
    address[i] = is_separator ? ':' : static_cast<char>(std::tolower(letter));
  }
  return address.size() == length ? std::optional(address) : std::nullopt;
}

std::optional<double> leading_number(std::string_view text) {
  text = trimmed(text);
  const auto number = parse_real(text.substr(0, text.find_first_not_of("-0123456789.")));
  return number && std::abs(*number) < 1e6 ? number : std::nullopt;
}

void tune_to_frequency(Sighting& sighting, double megahertz) {
  if (const auto found = Band::channel_at(megahertz)) {
    std::tie(sighting.band, sighting.channel) = *found;
  }
}

void tune_to_channel(Sighting& sighting, std::size_t channel, std::string_view band) {
  sighting.channel = channel;
  for (const std::string& name : Band::names()) {
    if ((band.empty() || band == name) && Band(name, "US").color_of(channel) != no_color) {
      sighting.band = name;
      return;
    }
  }
}

}  // namespace chromasim
