#pragma once

#include "sim/input/input_files.hpp"
#include "sim/input/scans/scan_file.hpp"

namespace chromasim {

/// A BSSID of one of the user's own access points.
struct OwnAddress {
  std::string site;
  std::string bssid;
};

/// What each of the user's own access points has heard.
struct OwnScans {
  /// The bands in which any of the user's own addresses is heard; without any, all that are heard.
  [[nodiscard]] std::vector<std::string> bands() const;

  /// The access points' names, and their scans in the same order.
  std::vector<std::string> sites;
  std::vector<Scan> scans;
  std::vector<OwnAddress> addresses;
};

/// Reads a CSV with the columns `site` and `bssid`. A site may have several rows.
std::vector<OwnAddress> read_own_addresses(std::string_view text, const Place& place);

/// Reads one scan, or a folder in which each file is the scan of the access point that it is named
/// after. `own` is the path of the table of addresses; if it is empty, that is the folder's
/// `own.csv`. Call it inside `InputFiles::remember`.
OwnScans read_own_scans(InputFiles& files, const std::string& path, const std::string& own);

}  // namespace chromasim
