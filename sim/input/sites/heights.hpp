#pragma once

#include "sim/input/table.hpp"

namespace chromasim {

/// The metres in a unit of length, such as `km` or `ft`.
std::optional<double> metres_in(std::string_view unit);

/// By row of `Table::rows`. A list is empty if all its values would be equal, or unknown.
struct Heights {
  std::vector<double> heights;
  /// The floors' numbers. Without such a column, they count from the lowest site.
  std::vector<double> floors;
};

/// Reads how high the sites of a table are: by their `z`, their `floor`, or both.
class HeightReader {
 public:
  /// Takes the columns. `table` must outlive it.
  explicit HeightReader(Table& table)
      : table_(&table),
        z_(table.take(table.usual("z"), false)),
        floor_(table.take(table.usual("floor"), false)) {}

  /// The heights are in `map_unit`, which is that of x and y and may be empty. `floor_height` is in
  /// that unit too, and 3 m if not given.
  [[nodiscard]] Heights read(std::string_view map_unit, std::optional<double> floor_height) const;

 private:
  [[nodiscard]] bool is_complete(const Column* column, std::string_view role) const;
  [[nodiscard]] std::vector<double> read_z(std::string_view map_unit) const;
  [[nodiscard]] std::vector<double> read_floors(double step) const;

  Table* table_;
  const Column* z_;
  const Column* floor_;
};

}  // namespace chromasim
