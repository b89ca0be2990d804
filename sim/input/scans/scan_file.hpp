#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/input/error.hpp"

namespace chromasim {

/// One network that a Wi-Fi scan has heard.
struct Sighting {
  /// As `bssid_in` spells it. It is empty if the scan hides it.
  std::string bssid = {};
  /// Anyone's text.
  std::string name = {};
  /// One of `Band::names`. It is empty for a channel that lies in none of them.
  std::string band = {};
  /// The primary channel, and the width in MHz, which is 0 if the scan does not say.
  std::size_t channel = 0;
  std::size_t width = 0;
  /// Whether a block of 40 MHz lies below the primary channel.
  bool reaches_down = false;
  /// In dBm.
  double signal = 0;
  /// Whether the scanning device was connected to it.
  bool is_connected = false;
  Place place = {};
};

struct Scan {
  /// The program that wrote it.
  std::string format;
  std::vector<Sighting> sightings;
};

/// As `decode_text`, but letters of an unknown code page become `?`, since a console in any
/// language may have written a scan.
std::string decode_scan(const std::string& bytes, const Place& place);

/// Whether decoded text is a scan of `iw`, `iwinfo`, `nmcli`, `netsh` or `airport`.
bool is_scan(std::string_view text);

/// Reads any of those. Blank text is a scan that heard nothing.
Scan read_scan(std::string_view written, const Place& place);

/// A MAC address in lower case with colons, if `text` is one. A digit may be masked by an `x`.
std::optional<std::string> bssid_in(std::string_view text);

}  // namespace chromasim
