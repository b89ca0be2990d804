// Coordinates as people write them.
#pragma once

#include <optional>
#include <string_view>

namespace chromasim {

struct Angle {
  double degrees = 0;
  /// N, S, E, W, or 0 if the text has none. `degrees` has its sign already.
  char hemisphere = 0;

  [[nodiscard]] bool is_latitude() const { return hemisphere == 'N' || hemisphere == 'S'; }
  [[nodiscard]] bool is_longitude() const { return hemisphere == 'E' || hemisphere == 'W'; }
};

/// Such as `-70.5`, `70,5 W`, `70°30′00″W`, `W 70 30.0` or `70:30:00`.
std::optional<Angle> parse_angle(std::string_view text);

/// Two coordinates in the order in which they were written.
struct CoordinatePair {
  Angle first;
  Angle second;
  /// Set where the notation tells.
  std::optional<bool> longitude_first;
  /// The third coordinate, if there is one.
  double height = 0;
};

/// Such as `POINT (-70.5 40.1)`, `[-70.5, 40.1]`, `(40.1, -70.5)` or `40°06′N 70°30′W`.
std::optional<CoordinatePair> parse_coordinate_pair(std::string_view text);

}  // namespace chromasim
