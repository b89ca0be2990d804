#pragma once

#include "chromasim/types.hpp"
#include "sim/input/columns.hpp"
#include "sim/input/reading.hpp"

namespace chromasim {

struct PowerFile {
  struct Pair {
    Site from;
    Site to;
    /// In dBm, as a mean over the pair's rows.
    double power = 0;
  };

  /// In order of first mention, or of value if all are numbers.
  std::vector<std::string> names;
  /// By receiver, then by sender.
  std::vector<Pair> pairs;
  Reading reading;
};

/// Reads a CSV of received powers. The roles of `choice` are `from`, `to` and `power`.
PowerFile read_powers(std::string_view text, const Place& place, const ColumnChoice& choice = {});

}  // namespace chromasim
