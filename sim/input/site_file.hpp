#pragma once

#include "analysis/results/layout.hpp"
#include "sim/input/channel_lists.hpp"
#include "sim/input/columns.hpp"

namespace chromasim {

struct SiteFile {
  SiteSet sites;
  /// Empty if the file has none.
  std::vector<double> weights;
  ChannelLists channels;
  std::vector<std::string> notes;
};

/// Whether decoded text has the header of a site file.
bool is_site_file(std::string_view text);

/// Reads a CSV of positions. The roles of `named` are `name`, `latitude`, `longitude`, `x`, `y`,
/// `weight` and `channels`. A row without a position is an error, unless it may be skipped.
SiteFile read_sites(std::string_view text, const Place& place, const ColumnNames& named = {},
                    bool skip_unplaced = false, bool with_channels = true);

}  // namespace chromasim
