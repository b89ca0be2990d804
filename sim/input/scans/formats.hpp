// The formats of scans, for `read_scan`.
#pragma once

#include "sim/input/scans/scan_file.hpp"

namespace chromasim {

/// A program's way to print a scan.
struct ScanFormat {
  const char* name;
  /// Whether a line shows that the text is in this format.
  bool (*begins_at)(std::string_view line);
  std::vector<Sighting> (*read)(std::string_view text, const Place& place);
};

ScanFormat iw_format();
ScanFormat iwinfo_format();
ScanFormat netsh_format();
ScanFormat airport_format();
ScanFormat nmcli_format();

/// The number that `text` begins with, whatever follows it.
std::optional<double> leading_number(std::string_view text);

/// Sets the band and the channel from a frequency in MHz.
void tune_to_frequency(Sighting& sighting, double megahertz);
/// Sets them from a channel's number. Unless the `band` is known, a number that several bands have
/// is taken for the lowest.
void tune_to_channel(Sighting& sighting, std::size_t channel, std::string_view band = {});

}  // namespace chromasim
