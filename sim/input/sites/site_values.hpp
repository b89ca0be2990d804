// What a table says of each site besides its place: its load, its demand, its channels, and
// its access point.
#pragma once

#include "chromasim/site_graph.hpp"
#include "sim/input/channel_lists.hpp"
#include "sim/input/sites/access_points.hpp"

namespace chromasim {

/// Each list is empty if the table lacks its column.
struct SiteValues {
  std::vector<double> weights;
  std::vector<std::size_t> demands;
  std::vector<ColorList> channels;
  std::vector<AccessPointRow> access_points;
};

class SiteValueReader {
 public:
  /// Takes the columns. `table` must outlive it.
  SiteValueReader(Table& table, bool with_demands, bool with_access_points);

  /// Lets the weights have their say on the decimal mark.
  void learn_numbers() const { table_->learn_numbers(weight_); }
  /// By row of `Table::rows`.
  [[nodiscard]] SiteValues read() const;

 private:
  Table* table_;
  const Column* weight_;
  const Column* demand_;
  const Column* channels_;
  std::optional<AccessPointReader> access_points_;
};

/// A table of values for some sites of a graph.
struct SiteTable {
  /// The site of each entry of `values`. None comes twice.
  std::vector<Site> sites;
  SiteValues values;
  Reading reading;
};

/// Reads a CSV that has the names of `sites`, and their demands, channels or weights; or
/// `with_access_points`, what a site file may say of those.
SiteTable read_site_table(std::string_view text, const Place& place, const SiteGraph& sites,
                          bool with_access_points = false);

}  // namespace chromasim
