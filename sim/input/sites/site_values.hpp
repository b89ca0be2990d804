// What a table says of each site besides its place: its load, its value, its demand, its channels,
// and its access point.
#pragma once

#include "chromasim/site_graph.hpp"
#include "sim/input/channel_lists.hpp"
#include "sim/input/sites/access_points.hpp"

namespace chromasim {

/// Each list is empty if the table lacks its column.
struct SiteValues {
  std::vector<double> weights;
  /// What it is worth to serve a user there.
  std::vector<double> values;
  std::vector<std::size_t> demands;
  std::vector<ColorList> channels;
  std::vector<AccessPointRow> access_points;
};

/// What becomes of a column `value` that does not hold what the sites are worth. In a site file,
/// the heading is common for other things. A column that the scenario names is always refused.
enum class OtherValues : std::uint8_t { refuse, warn };

class SiteValueReader {
 public:
  /// Takes the columns. `table` must outlive it.
  SiteValueReader(Table& table, bool with_demands, bool with_access_points);

  /// Lets the weights have their say on the decimal mark.
  void learn_numbers() const { table_->learn_numbers(weight_); }
  /// By row of `Table::rows`.
  [[nodiscard]] SiteValues read(OtherValues other_values) const;

 private:
  [[nodiscard]] std::vector<double> read_values(OtherValues other_values) const;

  Table* table_;
  const Column* weight_;
  const Column* value_;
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

/// Reads a CSV that has the names of `sites`, and their demands, channels, weights or values; or
/// `with_access_points`, what a site file may say of those.
SiteTable read_site_table(std::string_view text, const Place& place, const SiteGraph& sites,
                          bool with_access_points = false);

}  // namespace chromasim
