#pragma once

#include <optional>

#include "sim/input/table.hpp"

namespace chromasim {

/// What is said of the antenna at a site, besides the way that it faces.
struct SenderRow {
  /// Above the ground, in metres.
  std::optional<double> height = {};
  /// In degrees from straight up.
  std::optional<double> tilt = {};
  /// In dBm.
  std::optional<double> power = {};
};

/// Papers count a tilt from straight up, and operators down from the horizon. No real tilt could be
/// either, so this takes both, and returns the first. It is empty for any other number.
std::optional<double> tilt_from_zenith(double degrees);
inline constexpr const char* tilt_expectation =
    "60 to 180 degrees from straight up, or a downtilt from -30 to 30";

/// Which columns of a site file the scenario's radio has use for.
enum class SenderColumns : std::uint8_t { none, height_and_power, all };

/// Reads the columns `azimuth`, `tilt`, `height` and `power` of a site file.
class SenderReader {
 public:
  /// Takes the columns. `table` must outlive it.
  SenderReader(Table& table, SenderColumns wanted);

  // Each is by row of `Table::rows`, or empty if the table has nothing for it.

  /// In degrees clockwise from north, from 0 to 360. NaN stands for a site that faces no way.
  [[nodiscard]] std::vector<double> read_azimuths() const;
  /// The height is left out if the sites `have_levels`, which is a `z` or a `floor`.
  [[nodiscard]] std::vector<SenderRow> read(bool have_levels) const;

 private:
  using Values = std::vector<std::optional<double>>;
  using FieldReader = std::function<std::optional<double>(std::size_t)>;

  [[nodiscard]] Values read_column(const Column* column, const char* role, const char* unit,
                                   const FieldReader& read_field) const;
  [[nodiscard]] double read_degrees(const Column& column, std::size_t row) const;
  [[nodiscard]] Values read_tilts() const;
  [[nodiscard]] double read_height(std::size_t row) const;

  Table* table_;
  SenderColumns wanted_;
  const Column* azimuth_ = nullptr;
  const Column* tilt_ = nullptr;
  const Column* height_ = nullptr;
  const Column* power_ = nullptr;
};

}  // namespace chromasim
