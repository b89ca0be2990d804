// macOS's `airport -s`: a row for each network, which begins with its name.

#include "sim/input/numbers.hpp"
#include "sim/input/scans/formats.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

bool is_airport_header(std::string_view line) {
  return take_word(line) == "SSID" && take_word(line) == "BSSID" && take_word(line) == "RSSI";
}

/// `channel` is such as `6`, `36,+1` or `149,80`.
void read_airport_channel(std::string_view channel, Sighting& sighting) {
  const std::size_t comma = std::min(channel.find(','), channel.size());
  const std::string_view width = channel.substr(std::min(comma + 1, channel.size()));
  tune_to_channel(sighting, parse_count(channel.substr(0, comma)).value_or(0));
  sighting.reaches_down = width == "-1";
  sighting.width = width == "+1" || width == "-1" ? 40 : parse_count(width).value_or(20);
}

/// A name may hold anything, so the row is read from its end: it has a signal, a channel, and Y or
/// N. Since macOS 12 the address is left out unless root scans.
Sighting read_airport_row(std::string_view line, const Place& place) {
  std::vector<std::string_view> words;
  for (std::string_view rest = line; !trimmed(rest).empty();) {
    words.push_back(take_word(rest));
  }
  for (std::size_t i = words.size(); i >= 3; --i) {
    const auto signal = parse_real(words[i - 3]);
    if ((words[i - 1] != "Y" && words[i - 1] != "N") || !signal || !leading_number(words[i - 2])) {
      continue;
    }
    const auto bssid = i >= 4 ? bssid_in(words[i - 4]) : std::nullopt;
    const auto name_length = words[i - (bssid ? 4 : 3)].data() - line.data();
    Sighting sighting{.bssid = bssid.value_or(""),
                      .name = std::string(trimmed(line.substr(0, name_length))),
                      .signal = *signal,
                      .place = place};
    read_airport_channel(words[i - 2], sighting);
    return sighting;
  }
  throw InputError(place, "expected a network's name, address, signal, channel, and Y or N");
}

std::vector<Sighting> read_airport(std::string_view text, const Place& place) {
  std::vector<Sighting> sightings;
  bool has_header = false;
  for (Lines lines(text, place); lines.next();) {
    const std::string_view line = trimmed(lines.line());
    if (has_header && !line.empty() && !line.ends_with(" found:") && !line.ends_with("/group)")) {
      sightings.push_back(read_airport_row(line, place.at(lines.number())));
    }
    has_header |= is_airport_header(line);
  }
  return sightings;
}

}  // namespace

ScanFormat airport_format() {
  return {"airport", is_airport_header, read_airport};
}

}  // namespace chromasim
