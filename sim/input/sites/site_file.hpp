#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/results/layout.hpp"
#include "sim/input/sites/positions.hpp"
#include "sim/input/sites/senders.hpp"
#include "sim/input/sites/site_values.hpp"

namespace chromasim {

/// How a trace may refer to a file's sites: by the columns of names, or by position.
struct SiteLabels {
  struct Column {
    Heading heading;
    std::vector<std::string> values;  // by site
    /// Whether the sites go by it, or would if it gave each a name of its own.
    bool is_name = false;
  };

  std::vector<Column> columns;
  /// The metres in the unit of x and y, if their headings say.
  std::optional<double> metres_in_unit;
};

struct SiteFile {
  SiteSet sites;
  /// By site, in the unit of `span`; or empty if the map is flat.
  std::vector<double> heights;
  SiteValues values;
  /// By site, or empty.
  std::vector<SenderRow> senders;
  SiteLabels labels;
  Reading reading;
  /// The diagonal of the map: in metres on the earth, else in the unit of x and y.
  double span = 0;
  /// Whether x and y were taken as lengths, but may be longitude and latitude.
  bool may_be_degrees = false;
};

struct SiteFileOptions {
  ColumnChoice columns = {};
  bool skip_unplaced = false;
  bool with_demands = false;
  bool with_access_points = false;
  SenderColumns senders = SenderColumns::none;
  std::optional<double> floor_height = {};
  /// Of a field with both coordinates.
  std::optional<PositionOrder> order = {};
  /// Whether the file's format named the columns x and y, so that they may yet be degrees.
  bool named_by_format = false;
  /// Takes x and y as degrees if they may be.
  bool prefer_degrees = false;
};

/// Whether decoded text has the header of a site file.
bool is_site_file(std::string_view text);

/// Reads a CSV of positions. A row without one is an error, unless it may be skipped.
SiteFile read_sites(std::string_view text, const Place& place, const SiteFileOptions& options = {});

}  // namespace chromasim
