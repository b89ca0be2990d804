#pragma once

#include "algorithms/wifi/band.hpp"
#include "sim/input/power_file.hpp"
#include "sim/input/scans/scan_folder.hpp"
#include "sim/input/sites/access_points.hpp"

namespace chromasim {

/// The radios that some scans have heard in one band. The user's own come first.
struct ScannedNetwork {
  /// Their names, what each receives from the others, and what was understood.
  PowerFile powers;
  std::vector<AccessPointRow> access_points;
};

/// Joins the BSSIDs of each radio, and tells the user's own radios from the neighbors', who get the
/// share `busy`. The BSSIDs of `ignored` are left out, with the rest of their radios.
///
/// No scan says what two neighbors hear of each other. If one access point hears both, they are
/// taken to hear each other as it hears the fainter.
ScannedNetwork join_scans(const OwnScans& scans, const Band& band, double busy,
                          const std::vector<std::string>& ignored);

}  // namespace chromasim
