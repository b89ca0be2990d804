#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/results/layout.hpp"
#include "sim/input/channel_lists.hpp"
#include "sim/input/columns.hpp"
#include "sim/input/reading.hpp"
#include "sim/input/sites/position_columns.hpp"

namespace chromasim {

/// The columns by which a trace may name a file's sites.
struct SiteLabels {
  struct Column {
    Heading heading;
    std::vector<std::string> values;  // by site
    /// Whether the sites go by it, or would if it gave each a name of its own.
    bool is_name = false;
  };

  std::vector<Column> columns;
};

struct SiteFile {
  SiteSet sites;
  /// Empty if the file has none.
  std::vector<double> weights;
  ChannelLists channels;
  SiteLabels labels;
  Reading reading;
  /// The diagonal of the map: in metres on the earth, else in the unit of x and y.
  double span = 0;
  /// Whether x and y were taken as lengths, but may be longitude and latitude.
  bool may_be_degrees = false;
};

struct SiteFileOptions {
  /// Its roles are `name`, `latitude`, `longitude`, `x`, `y`, `position`, `weight` and `channels`.
  ColumnChoice columns = {};
  bool skip_unplaced = false;
  bool with_channels = true;
  /// Of a field with both coordinates.
  std::optional<PositionOrder> order = {};
  /// Takes x and y as degrees if they may be.
  bool prefer_degrees = false;
};

/// Whether decoded text has the header of a site file.
bool is_site_file(std::string_view text);

/// Reads a CSV of positions. A row without one is an error, unless it may be skipped.
SiteFile read_sites(std::string_view text, const Place& place, const SiteFileOptions& options = {});

}  // namespace chromasim
