#pragma once

#include "chromasim/types.hpp"
#include "sim/input/table.hpp"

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

struct PowerOptions {
  ColumnChoice columns = {};
  /// The values that stand for no measurement. If they are given, all others are taken as real.
  std::optional<std::vector<double>> placeholders = {};
  /// Whether names that differ only in letter case are one site. Without it they are refused.
  std::optional<bool> ignore_case = {};
  /// Of a square table: whether each row is a sender, or else a receiver.
  std::optional<bool> rows_send = {};
};

/// Reads a CSV of received powers: a row for each measurement, or a square table.
PowerFile read_powers(std::string_view text, const Place& place, const PowerOptions& options = {});

}  // namespace chromasim
