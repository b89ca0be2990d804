// Windows' `netsh wlan show networks mode=bssid`. Its labels are in the user's language, but for
// `SSID` and `BSSID`, so the other lines are known by their values.

#include "sim/input/numbers.hpp"
#include "sim/input/scans/formats.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

/// What follows the first colon, which Chinese and Japanese write wide.
std::string_view netsh_value(std::string_view line) {
  constexpr std::string_view wide_colon = "：";
  const std::size_t wide = line.find(wide_colon);
  const std::size_t plain = line.find(':');
  if (wide < plain) {
    return trimmed(line.substr(wide + wide_colon.size()));
  }
  return plain != std::string_view::npos ? trimmed(line.substr(plain + 1)) : "";
}

/// As in `BSSID 2 : …`.
bool has_numbered_label(std::string_view line, std::string_view label) {
  return line.starts_with(label) && leading_number(line.substr(label.size())) > 0;
}

/// The band of a value such as `2,4 GHz`, in any alphabet; or nothing.
std::string_view band_named(std::string_view value) {
  const std::string_view number = take_word(value);
  if (trimmed(value).empty() || leading_number(value)) {
    return "";  // it is a channel, or a list of rates
  }
  if (number == "2.4" || number == "2,4") {
    return "wifi-2.4";
  }
  if (number == "5") {
    return "wifi-5";
  }
  return number == "6" ? "wifi-6" : "";
}

/// After its address, a network's first percentage is its signal, and the first whole number after
/// that is its channel.
std::vector<Sighting> read_netsh(std::string_view text, const Place& place) {
  std::vector<Sighting> sightings;
  std::string_view name;
  std::string_view band;
  bool is_open = false;
  const auto require_whole = [&] {
    if (is_open) {
      throw InputError(sightings.back().place,
                       "this network lacks its signal or its channel; is the scan cut short?");
    }
  };
  for (Lines lines(text, place); lines.next();) {
    const std::string_view line = trimmed(lines.line());
    const std::string_view value = netsh_value(line);
    if (has_numbered_label(line, "SSID ")) {
      require_whole();
      name = value;
    } else if (has_numbered_label(line, "BSSID ")) {
      require_whole();
      sightings.push_back({.bssid = bssid_in(value).value_or(""),
                           .name = std::string(name),
                           .place = place.at(lines.number())});
      is_open = true;
      band = "";
    } else if (is_open && sightings.back().signal == 0 &&
               (value.ends_with('%') || value.starts_with('%'))) {
      // Windows maps −100 to −50 dBm evenly to 0 to 100%.
      const auto percent = leading_number(value.substr(value.starts_with('%') ? 1 : 0));
      sightings.back().signal = percent.value_or(1000) / 2 - 100;
    } else if (is_open && sightings.back().signal != 0 && parse_count(value) &&
               value.find('.') == std::string_view::npos) {
      tune_to_channel(sightings.back(), parse_count(value).value_or(0), band);
      is_open = false;
    } else if (is_open && band.empty()) {
      band = band_named(value);
    }
  }
  require_whole();
  if (sightings.empty()) {
    throw InputError(place, "this scan has no channels; add `mode=bssid` to the command of netsh");
  }
  return sightings;
}

}  // namespace

ScanFormat netsh_format() {
  return {"netsh", [](std::string_view line) { return has_numbered_label(line, "SSID "); },
          read_netsh};
}

}  // namespace chromasim
